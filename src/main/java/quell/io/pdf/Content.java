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
    /** An operator with its operands. */
    record Instruction(Operator operator, List<COSBase> operands) {
        /** The operands that are numbers. */
        double[] numbers() {
            return operands.stream()
                    .filter(COSNumber.class::isInstance)
                    .mapToDouble(number -> ((COSNumber) number).floatValue())
                    .toArray();
        }

        /** The first operand that is a name, or an empty name. */
        COSName name() {
            return operands.stream()
                    .filter(COSName.class::isInstance)
                    .map(COSName.class::cast)
                    .findFirst()
                    .orElse(COSName.getPDFName(""));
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
