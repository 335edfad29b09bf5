package quell.io.pdf;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSFloat;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdfwriter.ContentStreamWriter;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.jspecify.annotations.Nullable;

/** Writes a page's content anew: opaque pictures, and its text hidden. Nothing else of the old content is in it. */
final class PageBuilder {
    // A steeper line is meant to be so.
    private static final double STEEPEST_TILT = Math.toRadians(20);

    private final PageGeometry geometry;
    private final List<Object> tokens = new ArrayList<>();
    private final Map<COSDictionary, COSName> fonts = new LinkedHashMap<>();
    private final ByteArrayOutputStream run = new ByteArrayOutputStream();
    private TextLayer.@Nullable Style style;
    private int openTags;

    private PageBuilder(PageGeometry geometry) {
        this.geometry = geometry;
    }

    static void rebuild(
            PDDocument document,
            PDPage page,
            List<TextLayer.Item> items,
            List<COSStream> pictures,
            PageGeometry geometry)
            throws IOException {
        PageBuilder builder = new PageBuilder(geometry);
        builder.add("Tr", 3);
        for (TextLayer.Item item : items) {
            if (item instanceof TextLayer.Glyph glyph) {
                builder.show(glyph);
            } else if (item instanceof TextLayer.Tag tag) {
                builder.mark(tag);
            } else {
                builder.paint(pictures.size());
            }
        }
        builder.endRun();
        while (builder.openTags > 0) {
            builder.mark(new TextLayer.Tag(null, new COSDictionary()));
        }
        COSDictionary images = new COSDictionary();
        IntStream.range(0, pictures.size()).forEach(i -> images.setItem("Scan" + i, pictures.get(i)));
        COSDictionary named = new COSDictionary();
        builder.fonts.forEach((font, name) -> named.setItem(name, font));
        COSDictionary resources = new COSDictionary();
        resources.setItem(COSName.XOBJECT, images);
        resources.setItem(COSName.FONT, named);
        PDStream content = new PDStream(document);
        try (OutputStream out = content.createOutputStream(COSName.FLATE_DECODE)) {
            new ContentStreamWriter(out).writeTokens(builder.tokens);
        }
        page.setResources(new PDResources(resources));
        page.setContents(content);
    }

    private void paint(int count) {
        endRun();
        add("q");
        transform("cm", geometry.grid().placement());
        for (int i = 0; i < count; i++) {
            tokens.add(COSName.getPDFName("Scan" + i));
            add("Do");
        }
        add("Q");
    }

    private void mark(TextLayer.Tag tag) {
        endRun();
        if (tag.name() != null) {
            tokens.addAll(List.of(tag.name(), tag.properties()));
            add("BDC");
            openTags++;
        } else if (openTags > 0) {
            add("EMC");
            openTags--;
        }
    }

    private void show(TextLayer.Glyph glyph) {
        if (!glyph.follows() || run.size() == 0) {
            endRun();
            TextLayer.Style own = glyph.style();
            if (!own.equals(style)) {
                tokens.add(fonts.computeIfAbsent(own.font(), font -> COSName.getPDFName("F" + fonts.size())));
                add("Tf", own.size());
                add("Tz", own.scaling());
                add("Tc", own.spacing());
                add("Tw", own.wordSpacing());
                add("Ts", own.rise());
                style = own;
            }
            if (isDrawnFont()) {
                add("q");
                add("re", 0, 0, 0, 0);
                add("W");
                add("n");
            }
            add("BT");
            transform("Tm", level(glyph.toPage()));
        }
        run.writeBytes(glyph.code().toArray());
    }

    /** Some readers paint such letters whatever the mode, so they are clipped away. */
    private boolean isDrawnFont() {
        return style != null && style.font().containsKey(COSName.CHAR_PROCS);
    }

    private void endRun() {
        if (run.size() > 0) {
            tokens.add(new COSString(run.toByteArray()));
            add("Tj");
            add("ET");
            if (isDrawnFont()) {
                add("Q");
            }
            run.reset();
        }
    }

    /** A run begins where its place has gone, and lies level. Readers break a tilted word up, so no search finds it. */
    private AffineTransform level(AffineTransform text) {
        if (!geometry.movesOverlay()) {
            return text;
        }
        AffineTransform moved = Geometry.chain(
                text, geometry.overlayAt(new Point2D.Double(text.getTranslateX(), text.getTranslateY())));
        double tilt = Math.IEEEremainder(Math.atan2(moved.getShearY(), moved.getScaleX()), Math.PI / 2);
        return Math.abs(tilt) > STEEPEST_TILT
                ? moved
                : Geometry.chain(
                        moved, AffineTransform.getRotateInstance(-tilt, moved.getTranslateX(), moved.getTranslateY()));
    }

    private void transform(String operator, AffineTransform matrix) {
        double[] values = new double[6];
        matrix.getMatrix(values);
        // A reader takes a picture that is off by a rounding error for a tilted one, and resamples it.
        add(
                operator,
                Arrays.stream(values)
                        .map(value -> Math.rint(value * 1e9) / 1e9 + 0.0)
                        .toArray());
    }

    private void add(String operator, double... operands) {
        Arrays.stream(operands)
                .forEach(value ->
                        tokens.add(value == (int) value ? COSInteger.get((int) value) : new COSFloat((float) value)));
        tokens.add(Operator.getOperator(operator));
    }
}
