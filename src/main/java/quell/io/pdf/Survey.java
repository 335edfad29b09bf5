package quell.io.pdf;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.io.codec.BadImageException;
import quell.io.pdf.Content.Instruction;

/** Finds what a page paints and where. Unlike PDFBox's own engine, it loads no font and decodes no picture. */
final class Survey {
    static final Set<String> PAINTING = Set.of("f", "F", "f*", "S", "s", "B", "B*", "b", "b*");
    static final Set<String> SHOWING = Set.of("Tj", "TJ", "'", "\"");
    private static final int DEEPEST_FORM = 40;

    /** As much of the graphics state as decides where a picture lies, and whether anything else can be seen. */
    private static final class State {
        AffineTransform matrix = new AffineTransform();
        List<Instruction> clips = List.of();
        int textMode;
        double leading;
        boolean fillsWhite;
        boolean fillsNothing;

        State copy() {
            State copy = new State();
            copy.matrix = new AffineTransform(matrix);
            copy.clips = clips;
            copy.textMode = textMode;
            copy.leading = leading;
            copy.fillsWhite = fillsWhite;
            copy.fillsNothing = fillsNothing;
            return copy;
        }
    }

    private final Rectangle2D box;
    private final Job job;
    private final List<Placed> pictures = new ArrayList<>();
    private final Deque<COSStream> openForms = new ArrayDeque<>();
    private boolean hasMarks;
    private int runsOfText;
    private AffineTransform line = new AffineTransform();
    private boolean atLineStart;

    private Survey(Rectangle2D box, Job job) {
        this.box = box;
        this.job = job;
    }

    static PageComposition of(PDPage page, Job job) throws IOException {
        Survey survey = new Survey(Geometry.of(page.getCropBox()), job);
        Content content = Content.of(page, new COSDictionary());
        survey.walk(content, new State());
        return new PageComposition(page, content, List.copyOf(survey.pictures), survey.hasMarks, survey.runsOfText > 0);
    }

    private void walk(Content content, State initial) throws IOException {
        job.checkCancelled();
        Deque<State> saved = new ArrayDeque<>();
        State state = initial;
        for (Instruction instruction : content.instructions()) {
            switch (instruction.operator.getName()) {
                case "q" -> saved.push(state.copy());
                case "Q" -> state = saved.isEmpty() ? state : saved.pop();
                case "Do" -> draw(content, instruction, state);
                case "BI" -> place(content, instruction, instruction.operator.getImageParameters(), state);
                case "gs" -> {
                    COSDictionary settings = content.resource(COSName.EXT_G_STATE, instruction);
                    if (settings != null && settings.containsKey(COSName.CA_NS)) {
                        state.fillsNothing = settings.getFloat(COSName.CA_NS) == 0;
                    }
                }
                case "BT", "Tm", "Td", "TD", "TL", "T*" -> moveText(instruction, state);
                case "Tj", "TJ", "'", "\"" -> showText(instruction, state);
                default -> follow(instruction, state);
            }
        }
    }

    private void follow(Instruction instruction, State state) {
        String name = instruction.operator.getName();
        switch (name) {
            case "cm" -> {
                if (instruction.numbers().length == 6) {
                    state.matrix.concatenate(new AffineTransform(instruction.numbers()));
                }
            }
            case "W", "W*" -> {
                if (pictures.isEmpty()) {
                    state.clips = Stream.concat(state.clips.stream(), Stream.of(instruction))
                            .toList();
                }
            }
            case "Tr" ->
                state.textMode = (int) Arrays.stream(instruction.numbers()).sum();
            case "cs" -> state.fillsWhite = false;
            case "g", "rg", "k", "sc", "scn" -> {
                double[] colour = instruction.numbers();
                // One number in a named space may as well be a full tint of ink.
                state.fillsWhite = (colour.length > 1 || name.equals("g"))
                        && Arrays.stream(colour).allMatch(value -> value == (colour.length == 4 ? 0 : 1));
            }
            case "f", "F", "f*" -> hasMarks |= showsFill(state);
            default -> hasMarks |= PAINTING.contains(name) || name.equals("sh");
        }
    }

    private void moveText(Instruction instruction, State state) {
        double[] numbers = Arrays.copyOf(instruction.numbers(), 6);
        switch (instruction.operator.getName()) {
            case "BT" -> line = new AffineTransform();
            case "Tm" -> line = new AffineTransform(numbers);
            case "TL" -> state.leading = numbers[0];
            case "Td", "TD" -> {
                line.translate(numbers[0], numbers[1]);
                state.leading = instruction.is("TD") ? -numbers[1] : state.leading;
            }
            default -> line.translate(0, -state.leading);
        }
        atLineStart |= !instruction.is("TL");
    }

    private void showText(Instruction instruction, State state) {
        int mode = state.textMode % 4;
        boolean hidden = mode == 3 || (mode == 0 && !showsFill(state));
        if (!instruction.is("Tj") && !instruction.is("TJ")) {
            moveText(instruction, state);
        } else if (atLineStart) {
            instruction.line = new TextLine(new AffineTransform(line), new AffineTransform(state.matrix), hidden);
        }
        atLineStart = false;
        runsOfText++;
        hasMarks |= !hidden;
    }

    private boolean showsFill(State state) {
        return !state.fillsNothing && !(state.fillsWhite && pictures.isEmpty());
    }

    private void draw(Content content, Instruction instruction, State state) throws IOException {
        if (!(content.resource(COSName.XOBJECT, instruction) instanceof COSStream drawn)) {
            throw BadImageException.damaged("PDF", "a picture on one of its pages is missing");
        }
        if (COSName.IMAGE.equals(drawn.getCOSName(COSName.SUBTYPE))) {
            place(content, instruction, drawn, state);
        } else if (!openForms.contains(drawn) && openForms.size() < DEEPEST_FORM) {
            PDFormXObject form = new PDFormXObject(drawn);
            Content inner = Content.of(form, content.resources());
            State within = state.copy();
            within.matrix.concatenate(form.getMatrix().createAffineTransform());
            int before = pictures.size() + runsOfText;
            openForms.push(drawn);
            walk(inner, within);
            openForms.pop();
            instruction.form = pictures.size() + runsOfText > before ? inner : null;
        }
    }

    private void place(Content content, Instruction instruction, @Nullable COSDictionary image, State state) {
        if (image == null || state.matrix.getDeterminant() == 0) {
            return;
        }
        Placed picture =
                new Placed(instruction, image, new AffineTransform(state.matrix), state.clips, content.resources());
        // Some programs make a scan searchable by putting ordinary text beneath it.
        if (pictures.isEmpty() && picture.isOpaque() && Geometry.share(picture.bounds(), box) > 0.98) {
            hasMarks = false;
        }
        pictures.add(picture);
    }
}
