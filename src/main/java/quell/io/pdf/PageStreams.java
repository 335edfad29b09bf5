package quell.io.pdf;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.io.codec.BadImageException;

/**
 * Every stream that a page paints from: its forms, pictures, patterns, masks and notes. Each is parsed once. A few
 * forms that paint each other twice can ask for more work than could ever be done, so that is counted and limited.
 */
final class PageStreams {
    static final long MOST_INSTRUCTIONS = 10_000_000;
    // What it takes to begin a form, in instructions.
    private static final int FORM_COST = 10;
    private static final int DEEPEST = 50;

    private record Parsed(Content content, long cost) {}

    private final Map<COSStream, Parsed> parsed = new HashMap<>();
    private final Set<COSDictionary> painted = new HashSet<>();
    private final Job job;
    private final Content page;

    PageStreams(PDPage of, Job job) throws IOException {
        this.job = job;
        page = Content.of(of, new COSDictionary());
        long cost = cost(page, 0);
        for (PDAnnotation annotation : of.getAnnotations()) {
            cost += costOfAll(annotation.getCOSObject().getCOSDictionary(COSName.AP), page.resources(), 0);
        }
        limited(cost);
    }

    static BadImageException tooMuch() {
        return new BadImageException("a page of the PDF is past Quell's limit of 10 million drawing "
                + "instructions, or of 50 forms within each other");
    }

    Content page() {
        return page;
    }

    /** A form that the page paints. */
    Content form(COSStream form) {
        return Objects.requireNonNull(parsed.get(form)).content;
    }

    Set<COSDictionary> painted() {
        return painted;
    }

    private long cost(Content content, int depth) throws IOException {
        job.checkCancelled();
        long cost = content.instructions().size();
        for (Content.Instruction instruction : content.instructions()) {
            COSDictionary used = switch (instruction.operator().getName()) {
                case "Do" -> content.resource(COSName.XOBJECT, instruction);
                case "scn", "SCN" -> content.resource(COSName.PATTERN, instruction);
                case "gs" -> child(child(content.resource(COSName.EXT_G_STATE, instruction), COSName.SMASK), COSName.G);
                default -> null;
            };
            cost = limited(cost + costOfAll(used instanceof COSStream ? used : null, content.resources(), depth));
            COSDictionary font =
                    instruction.operator().getName().equals("Tf") ? content.resource(COSName.FONT, instruction) : null;
            if (font != null && font.containsKey(COSName.CHAR_PROCS) && painted.add(font)) {
                costOfAll(
                        child(font, COSName.CHAR_PROCS),
                        Objects.requireNonNullElse(child(font, COSName.RESOURCES), content.resources()),
                        depth);
            }
        }
        return cost;
    }

    private static @Nullable COSDictionary child(@Nullable COSDictionary parent, COSName key) {
        return parent == null ? null : parent.getCOSDictionary(key);
    }

    /** Of a stream, or of all those in a dictionary. */
    private long costOfAll(@Nullable COSDictionary used, COSDictionary inherited, int depth) throws IOException {
        if (depth > DEEPEST) {
            throw tooMuch();
        }
        if (used instanceof COSStream stream) {
            painted.add(stream);
            if (COSName.IMAGE.equals(stream.getCOSName(COSName.SUBTYPE))) {
                return 0;
            }
            Parsed known = parsed.get(stream);
            if (known == null) {
                Content content = Content.of(new PDFormXObject(stream), inherited);
                known = new Parsed(content, FORM_COST + cost(content, depth + 1));
                parsed.put(stream, known);
            }
            return known.cost;
        }
        long cost = 0;
        if (used != null) {
            for (COSName key : used.keySet()) {
                cost = limited(cost + costOfAll(used.getCOSDictionary(key), inherited, depth + 1));
            }
        }
        return cost;
    }

    private static long limited(long cost) throws BadImageException {
        if (cost > MOST_INSTRUCTIONS) {
            throw tooMuch();
        }
        return cost;
    }
}
