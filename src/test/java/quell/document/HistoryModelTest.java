package quell.document;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.engine.Job;
import quell.filter.Step;
import quell.picture.Picture;
import quell.recipe.Edit;
import quell.recipe.Recipe;
import quell.recipe.StepParser;
import quell.testing.Images;

/** Holds the history to a model in which a state is a list of steps, and undo is a list of states. */
class HistoryModelTest {
    private final Document document = new Document("a", Picture.of(Images.flat(1, 1, -1)), new ResultCache(1 << 20));
    private final History history = document.history();
    private final List<List<Step>> states = new ArrayList<>(List.of(List.of()));
    private int position;
    private int made;

    private void perform(Change change) {
        document.commit(change, change.target().at(0).picture(Job.create()));
    }

    private Step newStep() {
        return StepParser.parse("speckle seed=" + made++);
    }

    private void expect(List<Step> state) {
        states.subList(++position, states.size()).clear();
        states.add(state);
    }

    /** As in the panel, where a step is chosen with a click before it is changed or removed. */
    private void changeOrRemove(Random random, List<Step> steps) {
        int index = random.nextInt(steps.size());
        Revision chosen = history.timeline().get(index + 1);
        if (random.nextBoolean() && !chosen.equals(history.current())) {
            perform(history.visit(chosen));
        }
        if (random.nextBoolean()) {
            steps.set(index, newStep());
            perform(history.replace(chosen, steps.get(index)));
        } else {
            steps.remove(index);
            perform(history.remove(chosen, chosen));
        }
        expect(steps);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void anySequenceOfActionsAgrees(int seed) {
        Random random = new Random(seed);
        for (int round = 0; round < 300; round++) {
            List<Step> steps = new ArrayList<>(states.get(position));
            int action = random.nextInt(20);
            if (action < 7) {
                steps.add(newStep());
                perform(document.apply("step", Recipe.of(steps.get(steps.size() - 1))));
                expect(steps);
            } else if (action < 12 && position > 0) {
                perform(history.undo().orElseThrow());
                position--;
            } else if (action < 15 && position + 1 < states.size()) {
                perform(history.redo().orElseThrow());
                position++;
            } else if (action < 19 && !steps.isEmpty()) {
                changeOrRemove(random, steps);
            } else if (document.isModified()) {
                perform(new Change(Change.Kind.EDIT, "Revert", document.saved().orElseThrow()));
                expect(List.of());
            }
            assertThat(Edit.recipeOf(history.current().edits()).steps())
                    .as("round " + round)
                    .isEqualTo(states.get(position));
            assertThat(history.undo().isPresent()).isEqualTo(position > 0);
        }
    }
}
