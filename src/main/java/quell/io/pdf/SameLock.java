package quell.io.pdf;

import java.io.IOException;
import java.util.IdentityHashMap;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.encryption.DecryptionMaterial;
import org.apache.pdfbox.pdmodel.encryption.PDEncryption;
import org.apache.pdfbox.pdmodel.encryption.ProtectionPolicy;
import org.apache.pdfbox.pdmodel.encryption.SecurityHandler;

/**
 * Saves a document under the key that it was opened with, so that both its passwords and its permissions stay. PDFBox
 * alone would make a new key, and need the owner's password for that.
 */
final class SameLock extends SecurityHandler<ProtectionPolicy> {
    private final SecurityHandler<ProtectionPolicy> opened;
    private final boolean coversMetadata;
    private final IdentityHashMap<COSString, byte[]> plain = new IdentityHashMap<>();

    private SameLock(PDEncryption encryption) throws IOException {
        opened = encryption.getSecurityHandler();
        coversMetadata = encryption.isEncryptMetaData();
    }

    static void keepOn(PDDocument document) throws IOException {
        if (document.isEncrypted()) {
            document.getEncryption().setSecurityHandler(new SameLock(document.getEncryption()));
        }
    }

    @Override
    public boolean hasProtectionPolicy() {
        return true;
    }

    @Override
    public void prepareDocumentForEncryption(PDDocument document) {}

    @Override
    public void prepareForDecryption(PDEncryption encryption, COSArray identifiers, DecryptionMaterial material)
            throws IOException {
        opened.prepareForDecryption(encryption, identifiers, material);
    }

    @Override
    public void encryptStream(COSStream stream, long number, int generation) throws IOException {
        if (coversMetadata || !COSName.METADATA.equals(stream.getCOSName(COSName.TYPE))) {
            opened.encryptStream(stream, number, generation);
        }
    }

    @Override
    @SuppressWarnings("deprecation") // PDFBox changes the string by the same call
    public void encryptString(COSString string, long number, int generation) throws IOException {
        // A string is encrypted in place, and one that two objects share is written with each, under its key.
        byte[] own = plain.computeIfAbsent(string, COSString::getBytes);
        string.setValue(own);
        opened.encryptString(string, number, generation);
    }
}
