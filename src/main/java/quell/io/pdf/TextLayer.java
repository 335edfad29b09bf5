package quell.io.pdf;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.pdfbox.contentstream.PDFStreamEngine;
import org.apache.pdfbox.contentstream.operator.DrawObject;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.contentstream.operator.state.Concatenate;
import org.apache.pdfbox.contentstream.operator.state.Restore;
import org.apache.pdfbox.contentstream.operator.state.Save;
import org.apache.pdfbox.contentstream.operator.state.SetGraphicsStateParameters;
import org.apache.pdfbox.contentstream.operator.state.SetMatrix;
import org.apache.pdfbox.contentstream.operator.text.BeginText;
import org.apache.pdfbox.contentstream.operator.text.EndText;
import org.apache.pdfbox.contentstream.operator.text.MoveText;
import org.apache.pdfbox.contentstream.operator.text.MoveTextSetLeading;
import org.apache.pdfbox.contentstream.operator.text.NextLine;
import org.apache.pdfbox.contentstream.operator.text.SetCharSpacing;
import org.apache.pdfbox.contentstream.operator.text.SetFontAndSize;
import org.apache.pdfbox.contentstream.operator.text.SetTextHorizontalScaling;
import org.apache.pdfbox.contentstream.operator.text.SetTextLeading;
import org.apache.pdfbox.contentstream.operator.text.SetTextRise;
import org.apache.pdfbox.contentstream.operator.text.SetWordSpacing;
import org.apache.pdfbox.contentstream.operator.text.ShowText;
import org.apache.pdfbox.contentstream.operator.text.ShowTextAdjusted;
import org.apache.pdfbox.contentstream.operator.text.ShowTextLine;
import org.apache.pdfbox.contentstream.operator.text.ShowTextLineAndSpace;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.documentinterchange.markedcontent.PDPropertyList;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.graphics.state.PDTextState;
import org.apache.pdfbox.util.Matrix;
import org.apache.pdfbox.util.Vector;
import org.jspecify.annotations.Nullable;
import quell.metadata.Bytes;

/** A page's text, glyph by glyph, with the tags that give it its structure. Words that were removed are left out. */
final class TextLayer extends PDFStreamEngine {
    // A brush through the middle of a line covers a third of each letter; one that heals a speck covers less.
    private static final double GONE = 0.3;
    // In ems: the height of a capital, and the least gap between words.
    private static final double CAPITAL = 0.7;
    private static final double WORD_GAP = 0.2;

    /** What the page has, in its order. */
    sealed interface Item permits Glyph, Tag, Scan {}

    /**
     * One character code.
     *
     * @param toPage the text matrix times the current one
     * @param follows whether it was shown in one string with the glyph before it
     */
    record Glyph(Bytes code, Style style, AffineTransform toPage, boolean follows) implements Item {}

    /** The font, and the operands of Tf, Tz, Tc, Tw and Ts. */
    record Style(COSDictionary font, float size, float scaling, float spacing, float wordSpacing, float rise) {}

    /** The start of marked content, or its end if the name is null. */
    record Tag(@Nullable COSName name, COSDictionary properties) implements Item {}

    /** Where the first picture was painted. */
    record Scan() implements Item {}

    private final Removal removal;
    private final List<Item> items = new ArrayList<>();
    private final Deque<Bytes> codes = new ArrayDeque<>();
    private final List<Integer> word = new ArrayList<>();
    private final BitSet gone = new BitSet();
    private Point2D wordEnd = new Point2D.Double();
    private boolean follows;
    private int formDepth;
    private boolean hasScan;

    private TextLayer(Removal removal) {
        this.removal = removal;
    }

    static List<Item> of(PDPage page, Removal removal) throws IOException {
        TextLayer layer = new TextLayer(removal);
        Stream.of(
                        new BeginText(layer),
                        new EndText(layer),
                        new MoveText(layer),
                        new MoveTextSetLeading(layer),
                        new NextLine(layer),
                        new SetCharSpacing(layer),
                        new SetFontAndSize(layer),
                        new SetTextHorizontalScaling(layer),
                        new SetTextLeading(layer),
                        new SetTextRise(layer),
                        new SetWordSpacing(layer),
                        new ShowText(layer),
                        new ShowTextAdjusted(layer),
                        new ShowTextLine(layer),
                        new ShowTextLineAndSpace(layer),
                        new Concatenate(layer),
                        new Restore(layer),
                        new Save(layer),
                        new SetGraphicsStateParameters(layer),
                        new SetMatrix(layer),
                        new DrawObject(layer))
                .forEach(layer::addOperator);
        layer.processPage(page);
        layer.endWord();
        layer.placeScan();
        return IntStream.range(0, layer.items.size())
                .filter(i -> !layer.gone.get(i))
                .mapToObj(i -> i > 0 && layer.gone.get(i - 1) && layer.items.get(i) instanceof Glyph glyph
                        ? new Glyph(glyph.code, glyph.style, glyph.toPage, false)
                        : layer.items.get(i))
                .toList();
    }

    @Override
    protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
        String name = operator.getName();
        COSName first = !operands.isEmpty() && operands.get(0) instanceof COSName named ? named : COSName.NONE;
        if (formDepth == 0 && name.matches("BMC|BDC|EMC")) {
            items.add(new Tag(
                    name.equals("EMC") ? null : first.equals(COSName.OC) ? COSName.NONE : first, properties(operands)));
        } else if (name.equals("BI") || (name.equals("Do") && getResources().isImageXObject(first))) {
            placeScan();
        } else {
            // A form's tags are numbered by themselves, and would be taken for the page's.
            formDepth += name.equals("Do") ? 1 : 0;
            super.processOperator(operator, operands);
            formDepth -= name.equals("Do") ? 1 : 0;
        }
    }

    private void placeScan() {
        if (!hasScan) {
            items.add(new Scan());
        }
        hasScan = true;
    }

    /** A tag may spell out its words, so after a removal only its number stays. */
    private COSDictionary properties(List<COSBase> operands) {
        COSBase given = operands.size() > 1 ? operands.get(1) : null;
        PDPropertyList listed = given instanceof COSName name ? getResources().getProperties(name) : null;
        COSDictionary kept = new COSDictionary();
        if ((listed == null ? given : listed.getCOSObject()) instanceof COSDictionary all) {
            (removal.trace().removes()
                            ? Stream.of(COSName.MCID)
                            : Stream.of(COSName.MCID, COSName.ACTUAL_TEXT, COSName.LANG))
                    .forEach(key -> kept.setItem(key, all.getDictionaryObject(key)));
        }
        return kept;
    }

    @Override
    protected void showText(byte[] string) throws IOException {
        PDFont font = getGraphicsState().getTextState().getFont();
        if (font == null) {
            return;
        }
        codes.clear();
        for (ByteArrayInputStream in = new ByteArrayInputStream(string); in.available() > 0; ) {
            int start = string.length - in.available();
            font.readCode(in);
            codes.add(Bytes.of(string, start, string.length - in.available()));
        }
        follows = false;
        super.showText(string);
    }

    @Override
    protected void showGlyph(Matrix rendering, PDFont font, int code, Vector advance) {
        PDTextState state = getGraphicsState().getTextState();
        Style style = new Style(
                font.getCOSObject(),
                state.getFontSize(),
                state.getHorizontalScaling(),
                state.getCharacterSpacing(),
                state.getWordSpacing(),
                state.getRise());
        AffineTransform toPage = rendering.createAffineTransform();
        double em = Math.hypot(toPage.getShearX(), toPage.getScaleY());
        boolean isSpace = String.valueOf(font.toUnicode(code)).isBlank();
        if (isSpace || wordEnd.distance(toPage.getTranslateX(), toPage.getTranslateY()) > WORD_GAP * em) {
            endWord();
        }
        wordEnd = toPage.transform(new Point2D.Double(advance.getX(), advance.getY()), null);
        Rectangle2D box = new Rectangle2D.Double(0, 0, advance.getX() > 0 ? advance.getX() : CAPITAL, CAPITAL);
        gone.set(items.size(), removal.shareOf(box, toPage, 3) > GONE);
        if (!isSpace) {
            word.add(items.size());
        }
        Matrix text = getTextMatrix().multiply(getGraphicsState().getCurrentTransformationMatrix());
        items.add(new Glyph(codes.remove(), style, text.createAffineTransform(), follows));
        follows = true;
    }

    /** Recognised text lies only roughly over its picture, so a word goes whole if half of it has gone. */
    private void endWord() {
        if (2 * word.stream().filter(gone::get).count() >= word.size()) {
            word.forEach(gone::set);
        }
        word.clear();
    }
}
