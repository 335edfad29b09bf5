package quell.document;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import quell.filter.Step;
import quell.recipe.Edit;

/** A document's undo stack. It holds revisions, so changing or removing an old step is undone like any other edit. */
public final class History {
    private final List<Change> stack = new ArrayList<>();
    private int position;
    private Revision furthest;

    History(Revision original) {
        stack.add(new Change(Change.Kind.EDIT, original.title(), original));
        furthest = original;
    }

    public Revision current() {
        return stack.get(position).target();
    }

    public Revision original() {
        return stack.get(0).target();
    }

    /** The original, the steps so far, and the later ones that have been gone back from. */
    public List<Revision> timeline() {
        return furthest.lineage();
    }

    public Change append(String label, List<Edit> edits) {
        return new Change(Change.Kind.EDIT, label, replay(current(), edits));
    }

    /** Gives a step of the timeline other settings, and replays the later ones. */
    public Change replace(Revision revision, Step step) {
        Revision changed = revision.parent()
                .orElseThrow()
                .then(revision.edit().orElseThrow().withStep(step));
        return new Change(Change.Kind.EDIT, "Change " + revision.title(), replay(changed, editsAfter(revision)));
    }

    /** Removes the steps from one to another, both included. */
    public Change remove(Revision first, Revision last) {
        return new Change(
                Change.Kind.EDIT,
                "Remove " + last.title(),
                replay(first.parent().orElseThrow(), editsAfter(last)));
    }

    public Change visit(Revision revision) {
        return new Change(Change.Kind.VISIT, "Go to " + revision.title(), revision);
    }

    public Optional<Change> undo() {
        return position == 0
                ? Optional.empty()
                : Optional.of(new Change(
                        Change.Kind.UNDO,
                        stack.get(position).label(),
                        stack.get(position - 1).target()));
    }

    /** After going back to a step, this goes on through the later ones. */
    public Optional<Change> redo() {
        if (position + 1 < stack.size()) {
            Change next = stack.get(position + 1);
            return Optional.of(new Change(Change.Kind.REDO, next.label(), next.target()));
        }
        return timeline().stream().skip(current().lineage().size()).findFirst().map(this::visit);
    }

    void commit(Change change) {
        switch (change.kind()) {
            case UNDO -> position--;
            case REDO -> position++;
            case EDIT, VISIT -> push(change);
        }
        Revision current = current();
        boolean wentBack =
                change.kind() != Change.Kind.EDIT && furthest.lineage().contains(current);
        furthest = wentBack ? furthest : current;
    }

    private void push(Change change) {
        // A visit before an edit of the history was only the first click of a double click.
        boolean supersedes = stack.get(position).kind() == Change.Kind.VISIT
                && (change.kind() == Change.Kind.VISIT
                        || !change.target().lineage().contains(current()));
        position -= supersedes ? 1 : 0;
        stack.subList(position + 1, stack.size()).clear();
        if (!change.target().equals(current())) {
            stack.add(change);
            position++;
        }
    }

    /** Every revision that can still be reached. */
    Set<Revision> reachable() {
        Set<Revision> reachable = new HashSet<>(furthest.lineage());
        stack.forEach(change -> reachable.addAll(change.target().lineage()));
        return reachable;
    }

    /** Those that are in force. Choosing a step goes back to it, which undoes nothing; Undo does. */
    private List<Edit> editsAfter(Revision revision) {
        Revision before = stack.get(position).kind() == Change.Kind.VISIT
                ? stack.get(position - 1).target()
                : current();
        List<Edit> edits = (before.lineage().contains(current()) ? before : current()).edits();
        return edits.subList(Math.min(revision.edits().size(), edits.size()), edits.size());
    }

    private static Revision replay(Revision start, List<Edit> edits) {
        Revision revision = start;
        for (Edit edit : edits) {
            revision = revision.then(edit);
        }
        return revision;
    }
}
