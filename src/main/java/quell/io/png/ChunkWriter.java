package quell.io.png;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.zip.CRC32;
import quell.io.codec.Zlib;
import quell.metadata.Bytes;
import quell.metadata.ColourProfile;
import quell.metadata.Extra;
import quell.metadata.Metadata;
import quell.metadata.PhotoshopResources;
import quell.metadata.Resolution;

/** Writes a PNG's chunks. */
final class ChunkWriter {
    private ChunkWriter() {}

    static void write(Metadata metadata, OutputStream out) throws IOException {
        ColourProfile profile = metadata.profile();
        if (profile != null) {
            byte[] compressed = Zlib.deflate(profile.bytes().toArray(), true, Zlib.Framing.WHOLE_STREAM);
            write("iCCP", "ICC profile\0\0", Bytes.of(compressed), out);
        }
        Resolution resolution = metadata.resolution();
        if (resolution != null) {
            int[] density = resolution.metric(Integer.MAX_VALUE);
            byte unit = (byte) (resolution.unit() == Resolution.Unit.NONE ? 0 : 1);
            write(
                    "pHYs",
                    ByteBuffer.allocate(9)
                            .putInt(density[0])
                            .putInt(density[1])
                            .put(unit)
                            .array(),
                    out);
        }
        write("eXIf", "", metadata.exifBlock(), out);
        writeUtf8(ChunkReader.XMP_KEYWORD, metadata.xmp(), out);
        writeRawProfile("iptc", metadata.iptc(), out);
        writeRawProfile("8bim", PhotoshopResources.write(metadata, Bytes.EMPTY), out);
        for (Extra comment : metadata.extras(Extra.Home.COMMENT)) {
            Bytes text = Bytes.ofLatin1(comment.content().latin1().replace("\0", ""));
            if (text.isUtf8() && text.latin1().chars().anyMatch(unit -> unit > 0x7F)) {
                writeUtf8(ChunkReader.COMMENT_KEYWORD, text, out);
            } else {
                write("tEXt", ChunkReader.COMMENT_KEYWORD + "\0", text, out);
            }
        }
        for (Extra chunk : metadata.extras(Extra.Home.PNG_CHUNK)) {
            if (profile == null || !chunk.key().equals("sRGB")) {
                write(chunk.key(), chunk.content().toArray(), out);
            }
        }
    }

    private static void writeUtf8(String keyword, Bytes text, OutputStream out) throws IOException {
        write("iTXt", keyword + "\0\0\0\0\0", text, out);
    }

    private static void writeRawProfile(String name, Bytes block, OutputStream out) throws IOException {
        String digits = HexFormat.of().formatHex(block.toArray()).replaceAll(".{1,72}", "$0\n");
        write(
                "tEXt",
                ChunkReader.RAW_PROFILE + name + "\0\n" + name + "\n" + block.length() + "\n",
                Bytes.ofLatin1(digits),
                out);
    }

    /** Nothing, if there is no content. */
    private static void write(String type, String prefix, Bytes content, OutputStream out) throws IOException {
        if (!content.isEmpty()) {
            write(type, Bytes.ofLatin1(prefix).plus(content).toArray(), out);
        }
    }

    static void write(String type, byte[] content, OutputStream out) throws IOException {
        byte[] name = type.getBytes(StandardCharsets.US_ASCII);
        CRC32 checksum = new CRC32();
        checksum.update(name);
        checksum.update(content);
        out.write(ByteBuffer.allocate(8).putInt(content.length).put(name).array());
        out.write(content);
        out.write(ByteBuffer.allocate(4).putInt((int) checksum.getValue()).array());
    }
}
