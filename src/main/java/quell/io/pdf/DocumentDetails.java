package quell.io.pdf;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDDocumentInformation;
import org.apache.pdfbox.pdmodel.common.PDMetadata;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDSignatureField;
import org.w3c.dom.Node;
import quell.io.converted.Jpeg2000;
import quell.io.jpeg.JpegReader;
import quell.metadata.Bytes;
import quell.metadata.Provenance;
import quell.metadata.Xml;

/** What a document says of itself, kept true of a changed file. */
final class DocumentDetails {
    private static final String UNSIGNED = "the digital signature does not hold for a changed file, and was left out";

    private DocumentDetails() {}

    /** A signature that no longer fits would make the file look forged. */
    static void removeSignatures(PDDocument document, Consumer<String> losses) {
        // Without the null, PDFBox would repair the form, and draw its fields anew.
        PDAcroForm form = document.getDocumentCatalog().getAcroForm(null);
        if (form != null) {
            for (PDField field : form.getFieldTree()) {
                if (field instanceof PDSignatureField && field.getCOSObject().containsKey(COSName.V)) {
                    field.getCOSObject().removeItem(COSName.V);
                    form.getCOSObject().removeItem(COSName.SIG_FLAGS);
                    losses.accept(UNSIGNED);
                }
            }
        }
        if (document.getDocumentCatalog().getCOSObject().containsKey(COSName.PERMS)) {
            document.getDocumentCatalog().getCOSObject().removeItem(COSName.PERMS);
            losses.accept(UNSIGNED);
        }
    }

    /** Takes back the claim to be PDF/A, PDF/UA or PDF/X. */
    static void withdrawStandards(PDDocument document, Consumer<String> losses) throws IOException {
        editXmp(
                document,
                packet -> Xml.parse(packet)
                        .map(xml -> {
                            List<Node> claims = Xml.find(
                                    xml,
                                    node -> String.valueOf(node.getNamespaceURI())
                                            .matches(".*/pdf(a|ua|x)/ns/id/"));
                            if (claims.isEmpty()) {
                                return packet;
                            }
                            claims.forEach(Xml::remove);
                            losses.accept("the file may no longer conform to PDF/A, PDF/UA or PDF/X, so it no "
                                    + "longer says that it does");
                            return Xml.print(xml);
                        })
                        .orElse(packet));
        document.getDocumentInformation().setCustomMetadataValue("GTS_PDFXVersion", null);
    }

    /** PDF/A allows no XMP of a kind that it does not list, so a file that still conforms records nothing. */
    static void record(PDDocument document, Provenance made) throws IOException {
        editXmp(
                document,
                packet -> made.isEmpty() || packet.latin1().contains("pdfaid:part")
                        ? packet
                        : made.addedTo(Provenance.removedFrom(packet)));
    }

    static Bytes xmp(PDDocument document) {
        PDMetadata metadata = document.getDocumentCatalog().getMetadata();
        try {
            return metadata == null ? Bytes.EMPTY : Bytes.of(metadata.toByteArray());
        } catch (IOException damaged) {
            return Bytes.EMPTY;
        }
    }

    static void editXmp(PDDocument document, UnaryOperator<Bytes> change) throws IOException {
        Bytes old = xmp(document);
        Bytes changed = change.apply(old);
        if (!changed.equals(old)) {
            document.getDocumentCatalog()
                    .setMetadata(new PDMetadata(document, new ByteArrayInputStream(changed.toArray())));
        }
    }

    /**
     * Leaves out the title, author and other details, and what each picture's own file says, such as where it was
     * taken.
     */
    static void strip(PDDocument document) throws IOException {
        document.setDocumentInformation(new PDDocumentInformation());
        Sweep.visitAll(document, object -> {
            if (object instanceof COSDictionary part) {
                Stream.of(COSName.METADATA, COSName.getPDFName("PieceInfo")).forEach(part::removeItem);
            }
            if (object instanceof COSStream image && ImageStreams.isCodedAs(image, COSName.DCT_DECODE)) {
                recode(
                        image,
                        COSName.DCT_DECODE,
                        JpegReader.withoutMetadata(ImageStreams.coded(image, COSName.DCT_DECODE)));
            } else if (object instanceof COSStream image && ImageStreams.isCodedAs(image, COSName.JPX_DECODE)) {
                recode(
                        image,
                        COSName.JPX_DECODE,
                        Jpeg2000.withoutMetadata(ImageStreams.coded(image, COSName.JPX_DECODE)));
            }
        });
    }

    private static void recode(COSStream image, COSName filter, byte[] data) throws IOException {
        if (image.getDictionaryObject(COSName.DECODE_PARMS) instanceof COSArray each && each.size() > 0) {
            image.setItem(COSName.DECODE_PARMS, each.get(each.size() - 1));
        }
        ImageStreams.fill(image, data).setItem(COSName.FILTER, filter);
    }

    /** Fields of one name share one value, so a part's fields that clash with the whole's get a number. */
    static void renameClashingFields(PDDocument whole, PDDocument part, Consumer<String> notes) {
        Set<String> taken = fields(whole).map(PDField::getPartialName).collect(Collectors.toCollection(HashSet::new));
        List<PDField> clashing = fields(part)
                .filter(field -> taken.contains(field.getPartialName()))
                .toList();
        fields(part).map(PDField::getPartialName).forEach(taken::add);
        for (PDField field : clashing) {
            int number = 2;
            while (!taken.add(field.getPartialName() + "_" + number)) {
                number++;
            }
            field.getCOSObject().setString(COSName.T, field.getPartialName() + "_" + number);
            notes.accept("form fields of the same name in several files were numbered, as in name_2");
        }
    }

    private static Stream<PDField> fields(PDDocument document) {
        return Stream.ofNullable(document.getDocumentCatalog().getAcroForm(null))
                .flatMap(form -> form.getFields().stream());
    }
}
