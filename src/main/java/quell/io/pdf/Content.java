package quell.io.pdf;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.contentstream.PDContentStream;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSNumber;
import org.apache.pdfbox.pdfparser.PDFStreamParser;
import org.apache.pdfbox.pdmodel.PDResources;
import org.jspecify.annotations.Nullable;

/** The instructions of a page or a form, with the resources that they name. */
record Content(List<Content.Instruction> instructions, COSDictionary resources) {
    /** An operator with its operands. Two that read the same are different instructions. */
    static final class Instruction {
        final Operator operator;
        final List<COSBase> operands;
        /** The run of text that it begins, if any. */
        @Nullable
        TextLine line;
        /** What it draws, if that is a form with pictures or text in it. */
        @Nullable
        Content form;

        private Instruction(Operator operator, List<COSBase> operands) {
            this.operator = operator;
            this.operands = operands;
        }

        boolean is(String name) {
            return operator.getName().equals(name);
        }

        /** The operands that are numbers. */
        double[] numbers() {
            return operands.stream()
                    .filter(COSNumber.class::isInstance)
                    .mapToDouble(number -> ((COSNumber) number).floatValue())
                    .toArray();
        }

        /** The first operand, or an empty name if that is none. */
        COSName name() {
            return !operands.isEmpty() && operands.get(0) instanceof COSName name ? name : COSName.getPDFName("");
        }
    }

    /** A form with no resources of its own has the {@code inherited} ones. */
    static Content of(PDContentStream stream, COSDictionary inherited) throws IOException {
        List<Instruction> instructions = new ArrayList<>();
        List<COSBase> operands = new ArrayList<>();
        for (Object token : new PDFStreamParser(stream).parse()) {
            if (token instanceof Operator operator) {
                instructions.add(new Instruction(operator, List.copyOf(operands)));
                operands.clear();
            } else {
                operands.add((COSBase) token);
            }
        }
        PDResources own = stream.getResources();
        return new Content(instructions, own == null ? inherited : own.getCOSObject());
    }

    /** The resource of a kind that an instruction names. */
    @Nullable
    COSDictionary resource(COSName kind, Instruction instruction) {
        COSDictionary all = resources.getCOSDictionary(kind);
        return all == null ? null : all.getCOSDictionary(instruction.name());
    }
}
