package quell.io.pdf;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdfwriter.ContentStreamWriter;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import quell.io.pdf.Content.Instruction;

/**
 * Puts a new scan where a page painted the first picture of its old one, and takes the others out, so that whatever lay
 * above or below still does. Other pages may share the forms and resources on the way, so those are copied.
 */
final class ScanSwap {
    // The new scan may reach past the box of a form that held one strip of the old.
    private static final PDRectangle BOUNDLESS = new PDRectangle(-32_000, -32_000, 64_000, 64_000);

    private static final Set<String> LINE_MOVES = Set.of("Tm", "Td", "TD", "T*", "'", "\"");

    private final PDDocument document;
    private final PageComposition layout;
    private final Refit refit;
    private final COSStream scan;
    private final Placed first;
    private final boolean keepsClips;
    private final Set<Instruction> dropped = new HashSet<>();

    ScanSwap(PDDocument document, PageComposition layout, Refit refit, COSStream scan) {
        this.document = document;
        this.layout = layout;
        this.refit = refit;
        this.scan = scan;
        first = layout.pictures().get(0);
        keepsClips = layout.pictures().size() == 1 && !(refit.movesOverlay() && fillsPage(first));
        layout.pictures().forEach(picture -> dropped.add(picture.instruction()));
        dropped.addAll(keepsClips ? List.of() : first.clips());
    }

    private boolean fillsPage(Placed picture) {
        return Geometry.share(picture.bounds(), Geometry.of(layout.page().getCropBox())) > 0.98;
    }

    void run() throws IOException {
        PDPage page = layout.page();
        List<Object> tokens = new ArrayList<>();
        if (refit.movesOverlay()) {
            add(tokens, "q");
            transform(tokens, "cm", refit.overlay());
        }
        page.setResources(new PDResources(rewrite(layout.content(), tokens)));
        if (refit.movesOverlay()) {
            add(tokens, "Q");
        }
        page.setContents(new PDStream(stream(tokens)));
        page.getCOSObject().removeItem(COSName.getPDFName("Thumb"));
        refit.applyTo(page);
    }

    /** Takes from a page the pictures that it only lists, or they would keep other pages' old scans in the file. */
    static void dropUnused(PageComposition layout) {
        layout.page()
                .setResources(new PDResources(
                        resourcesFor(layout.content(), layout.content().instructions())));
    }

    /** A copy of the resources, with those pictures and forms that the instructions paint. */
    private static COSDictionary resourcesFor(Content content, List<Instruction> instructions) {
        COSDictionary painted = new COSDictionary();
        for (Instruction instruction : instructions) {
            COSDictionary drawn = instruction.is("Do") ? content.resource(COSName.XOBJECT, instruction) : null;
            if (drawn != null) {
                COSDictionary listed = content.resources().getCOSDictionary(COSName.XOBJECT);
                painted.setItem(instruction.name(), listed.getItem(instruction.name()));
                // Such a form paints from the same list.
                if (COSName.FORM.equals(drawn.getCOSName(COSName.SUBTYPE)) && !drawn.containsKey(COSName.RESOURCES)) {
                    painted.addAll(listed);
                }
            }
        }
        COSDictionary resources = new COSDictionary(content.resources());
        resources.setItem(COSName.XOBJECT, painted);
        return resources;
    }

    /** Adds the new instructions to {@code tokens}, and returns their resources. */
    private COSDictionary rewrite(Content content, List<Object> tokens) throws IOException {
        COSDictionary resources = resourcesFor(
                content,
                content.instructions().stream()
                        .filter(each -> !reaches(each, this::changes))
                        .toList());
        int depth = 0;
        TextLine levelled = null;
        for (Instruction instruction : content.instructions()) {
            Content form = instruction.form;
            if (levelled != null && LINE_MOVES.contains(instruction.operator.getName())) {
                // The next line is placed from where this one was.
                transform(tokens, "Tm", levelled.matrix());
                levelled = null;
            }
            if (instruction.line != null && changes(instruction)) {
                levelled = instruction.line;
                transform(tokens, "Tm", levelled.levelAfter(refit.overlay()));
            }
            levelled = instruction.is("ET") ? null : levelled;
            if (instruction.equals(first.instruction())) {
                paintScan(tokens, list(resources, scan));
            } else if (form != null && reaches(instruction, this::changes)) {
                tokens.add(list(
                        resources, copy(Objects.requireNonNull(content.resource(COSName.XOBJECT, instruction)), form)));
                add(tokens, "Do");
            } else if (!dropped.contains(instruction) && !(instruction.is("Q") && depth == 0)) {
                depth += instruction.is("q") ? 1 : instruction.is("Q") ? -1 : 0;
                tokens.addAll(instruction.operands);
                tokens.add(instruction.operator);
            }
        }
        for (; depth > 0; depth--) {
            add(tokens, "Q");
        }
        return resources;
    }

    private boolean changes(Instruction instruction) {
        TextLine line = instruction.line;
        return dropped.contains(instruction)
                || (line != null && refit.movesOverlay() && (line.hidden() || !layout.hasMarks()));
    }

    /** Whether an instruction, or any in the form that it draws, passes a test. */
    private static boolean reaches(Instruction instruction, Predicate<Instruction> test) {
        Content form = instruction.form;
        return test.test(instruction)
                || (form != null && form.instructions().stream().anyMatch(inner -> reaches(inner, test)));
    }

    /** Lists a picture or a form under a name that is free. */
    private static COSName list(COSDictionary resources, COSStream painted) {
        COSDictionary listed = resources.getCOSDictionary(COSName.XOBJECT);
        int number = 1;
        while (listed.containsKey("Scan" + number)) {
            number++;
        }
        listed.setItem("Scan" + number, painted);
        return COSName.getPDFName("Scan" + number);
    }

    private COSStream copy(COSDictionary old, Content content) throws IOException {
        List<Object> tokens = new ArrayList<>();
        COSDictionary resources = rewrite(content, tokens);
        COSStream form = stream(tokens);
        Set<COSName> ofTheData = Set.of(COSName.LENGTH, COSName.FILTER, COSName.DECODE_PARMS, COSName.DL);
        old.keySet().stream()
                .filter(key -> !ofTheData.contains(key))
                .forEach(key -> form.setItem(key, old.getItem(key)));
        form.setItem(COSName.RESOURCES, resources);
        if (!keepsClips
                && content.instructions().stream().anyMatch(each -> reaches(each, first.instruction()::equals))) {
            form.setItem(COSName.BBOX, BOUNDLESS.getCOSArray());
        }
        return form;
    }

    private void paintScan(List<Object> tokens, COSName name) {
        add(tokens, "q");
        AffineTransform current = first.matrix();
        if (layout.hasMarks() && !fillsPage(first)) {
            // The new scan is the size of the page, and must not cover text that stood beside the old one.
            for (Placed picture : layout.pictures()) {
                Rectangle2D area = Geometry.inverse(current)
                        .createTransformedShape(picture.bounds())
                        .getBounds2D();
                add(tokens, "re", area.getX(), area.getY(), area.getWidth(), area.getHeight());
            }
            add(tokens, "W");
            add(tokens, "n");
        }
        transform(
                tokens,
                "cm",
                Geometry.chain(refit.frame().placement(), Geometry.inverse(Geometry.chain(current, refit.overlay()))));
        tokens.add(name);
        add(tokens, "Do");
        add(tokens, "Q");
    }

    private static void transform(List<Object> tokens, String operator, AffineTransform matrix) {
        double[] values = new double[6];
        matrix.getMatrix(values);
        // A reader takes a picture that is off by a rounding error for a tilted one, and resamples it.
        add(
                tokens,
                operator,
                Arrays.stream(values)
                        .map(value -> Math.rint(value * 1e9) / 1e9 + 0.0)
                        .toArray());
    }

    private static void add(List<Object> tokens, String operator, double... operands) {
        Arrays.stream(operands).forEach(value -> tokens.add(new COSFloat((float) value)));
        tokens.add(Operator.getOperator(operator));
    }

    private COSStream stream(List<Object> tokens) throws IOException {
        COSStream stream = document.getDocument().createCOSStream();
        try (OutputStream out = stream.createOutputStream(COSName.FLATE_DECODE)) {
            new ContentStreamWriter(out).writeTokens(tokens);
        }
        return stream;
    }
}
