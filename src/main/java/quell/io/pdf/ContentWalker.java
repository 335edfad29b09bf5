package quell.io.pdf;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Area;
import java.awt.geom.Path2D;
import java.awt.geom.PathIterator;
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

/**
 * Finds what a page paints and where. Unlike PDFBox's own engine, it loads no font and decodes no picture. Where it is
 * unsure, it takes a picture for not plain and a mark for visible, which only makes the page be drawn.
 */
final class ContentWalker {
    static final Set<String> PAINTING = Set.of("f", "F", "f*", "S", "s", "B", "B*", "b", "b*");
    static final Set<String> SHOWING = Set.of("Tj", "TJ", "'", "\"");
    // Sizes are rounded, so this share of an area counts as all of it.
    static final double WHOLE = 0.99;

    /** As much of the graphics state as decides where a picture lies, and whether anything else can be seen. */
    private static final class State {
        AffineTransform matrix = new AffineTransform();
        Rectangle2D clip = new Rectangle2D.Double();
        int textMode;
        boolean fillsWhite;
        double opacity = 1;
        /** Whether a blend mode, a mask, a shaped clip or a layer may change how things look. */
        boolean altered;

        State copy() {
            State copy = new State();
            copy.matrix = new AffineTransform(matrix);
            copy.clip = clip;
            copy.textMode = textMode;
            copy.fillsWhite = fillsWhite;
            copy.opacity = opacity;
            copy.altered = altered;
            return copy;
        }
    }

    private final Rectangle2D box;
    private final PageStreams streams;
    private final List<PlacedImage> pictures = new ArrayList<>();
    private final Path2D path = new Path2D.Double();
    private boolean hasMarks;
    private boolean hasText;
    private boolean hasLayers;

    private ContentWalker(Rectangle2D box, PageStreams streams) {
        this.box = box;
        this.streams = streams;
    }

    static PageComposition walk(PDPage page, Job job) throws IOException {
        ContentWalker walker = new ContentWalker(Geometry.of(page.getCropBox()), new PageStreams(page, job));
        State initial = new State();
        initial.clip = walker.box;
        walker.walk(walker.streams.page(), initial, List.of());
        return new PageComposition(
                page,
                walker.streams.painted(),
                List.copyOf(walker.pictures),
                walker.hasMarks,
                walker.hasText,
                walker.hasLayers,
                page.getAnnotations().stream().anyMatch(Annotations::isDrawn));
    }

    /** {@code forms} are the names by which the content was reached from the page. */
    private void walk(Content content, State initial, List<COSName> forms) throws IOException {
        Deque<State> saved = new ArrayDeque<>();
        State state = initial;
        for (Instruction instruction : content.instructions()) {
            switch (instruction.operator().getName()) {
                case "q" -> saved.push(state.copy());
                case "Q" -> state = saved.isEmpty() ? state : saved.pop();
                case "Do" -> draw(content, instruction, state, forms);
                case "BI" -> place(content, instruction.operator().getImageParameters(), state, List.of());
                case "gs" -> set(content.resource(COSName.EXT_G_STATE, instruction), state);
                case "BDC" -> hasLayers |= instruction.name().equals(COSName.OC);
                case "m", "l", "re", "c", "v", "y" -> extendPath(instruction);
                default -> follow(instruction, state);
            }
        }
    }

    private static void set(@Nullable COSDictionary settings, State state) {
        if (settings != null) {
            state.opacity = settings.getFloat(COSName.CA_NS, (float) state.opacity);
            state.altered |= Stream.of(COSName.BM, COSName.SMASK, COSName.TR, COSName.TR2)
                    .map(settings::getDictionaryObject)
                    .anyMatch(value -> value != null
                            && !(value instanceof COSName name
                                    && name.getName().matches("Normal|Compatible|None|Identity|Default")));
        }
    }

    /** A curve's control points serve as corners, since it only matters that it is no rectangle. */
    private void extendPath(Instruction instruction) {
        double[] at = instruction.numbers();
        String name = instruction.operator().getName();
        if (name.equals("re") && at.length == 4) {
            at = new double[] {at[0], at[1], at[0] + at[2], at[1], at[0] + at[2], at[1] + at[3], at[0], at[1] + at[3]};
        }
        for (int i = 0; i + 1 < at.length; i += 2) {
            if (path.getCurrentPoint() == null || (i == 0 && (name.equals("m") || name.equals("re")))) {
                path.moveTo(at[i], at[i + 1]);
            } else {
                path.lineTo(at[i], at[i + 1]);
            }
        }
    }

    private static void clip(Shape outline, State state) {
        PathIterator corners = outline.getPathIterator(null);
        for (int count = 0; count < 6 && !corners.isDone(); count++) {
            corners.next();
        }
        Shape placed = state.matrix.createTransformedShape(outline);
        state.altered |= !corners.isDone() || !new Area(placed).isRectangular();
        state.clip = state.clip.createIntersection(placed.getBounds2D());
    }

    private void follow(Instruction instruction, State state) {
        String name = instruction.operator().getName();
        switch (name) {
            case "cm" -> {
                if (instruction.numbers().length == 6) {
                    state.matrix.concatenate(new AffineTransform(instruction.numbers()));
                }
            }
            case "W", "W*" -> clip(path, state);
            case "Tr" ->
                state.textMode = (int) Arrays.stream(instruction.numbers()).sum();
            case "cs" -> state.fillsWhite = false;
            case "g", "rg", "k", "sc", "scn" -> {
                double[] colour = instruction.numbers();
                // In a named space, the same numbers may as well be full tints of ink.
                state.fillsWhite = !name.startsWith("sc")
                        && Arrays.stream(colour).allMatch(value -> value == (colour.length == 4 ? 0 : 1));
            }
            case "f", "F", "f*" -> hasMarks |= showsFill(state);
            case "Tj", "TJ", "'", "\"" -> {
                hasText = true;
                hasMarks |= state.textMode != 3 && (state.textMode != 0 || showsFill(state));
                // These modes clip to the letters.
                state.altered |= state.textMode > 3;
            }
            default -> hasMarks |= PAINTING.contains(name) || name.equals("sh");
        }
        if (PAINTING.contains(name) || name.equals("n")) {
            path.reset();
        }
    }

    private boolean showsFill(State state) {
        return state.opacity > 0 && !(state.fillsWhite && !state.altered && pictures.isEmpty());
    }

    private void draw(Content content, Instruction instruction, State state, List<COSName> forms) throws IOException {
        if (!(content.resource(COSName.XOBJECT, instruction) instanceof COSStream drawn)) {
            throw BadImageException.damaged("PDF", "a picture on one of its pages is missing");
        }
        hasLayers |= drawn.containsKey(COSName.OC);
        List<COSName> names =
                Stream.concat(forms.stream(), Stream.of(instruction.name())).toList();
        if (COSName.IMAGE.equals(drawn.getCOSName(COSName.SUBTYPE))) {
            place(content, drawn, state, names);
            return;
        }
        PDFormXObject form = new PDFormXObject(drawn);
        State within = state.copy();
        within.matrix.concatenate(form.getMatrix().createAffineTransform());
        within.altered |= state.opacity < 1;
        if (form.getBBox() != null) {
            clip(Geometry.of(form.getBBox()), within);
        }
        walk(streams.form(drawn), within, names);
    }

    private void place(Content content, @Nullable COSDictionary image, State state, List<COSName> names) {
        if (image == null || state.matrix.getDeterminant() == 0) {
            return;
        }
        Rectangle2D seen = state.matrix
                .createTransformedShape(PlacedImage.UNIT)
                .getBounds2D()
                .createIntersection(box);
        boolean plain = !state.altered && !hasLayers && state.opacity == 1 && Geometry.share(state.clip, seen) > WHOLE;
        PlacedImage picture = new PlacedImage(
                image, new AffineTransform(state.matrix), names, content.resources(), plain, state.opacity < 1);
        // Some programs make a scan searchable by putting ordinary text beneath it.
        if (pictures.isEmpty() && picture.isPlain() && picture.isStraight() && Geometry.share(seen, box) > WHOLE) {
            hasMarks = false;
        }
        pictures.add(picture);
    }
}
