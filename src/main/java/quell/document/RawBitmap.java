package quell.document;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Samples;
import quell.image.Scale;

/** A bitmap of any depth as plain bytes, without its scale, for this run of the program only. */
final class RawBitmap {
    private static final int CHUNK = 1 << 18;

    private RawBitmap() {}

    static void write(Bitmap image, OutputStream stream) throws IOException {
        DataOutputStream out = new DataOutputStream(stream);
        int planes = image.isDeep() ? image.samples().planes() : 1;
        out.writeUTF(image.depth().name());
        out.writeInt(image.width());
        out.writeInt(image.height());
        out.writeInt(planes);
        ByteBuffer chunk = ByteBuffer.allocate(Integer.BYTES * CHUNK).order(ByteOrder.nativeOrder());
        for (int plane = 0; plane < planes; plane++) {
            for (int at = 0; at < image.bounds().area(); at += CHUNK) {
                int count = (int) Math.min(CHUNK, image.bounds().area() - at);
                if (!image.isDeep()) {
                    chunk.asIntBuffer().put(image.pixels(), at, count);
                } else if (image.samples().isShort()) {
                    chunk.asShortBuffer().put(image.samples().shorts(plane), at, count);
                } else {
                    chunk.asFloatBuffer().put(image.samples().floats(plane), at, count);
                }
                out.write(chunk.array(), 0, count * (image.depth() == Depth.SHORT ? 2 : 4));
            }
        }
    }

    static Bitmap read(InputStream stream, Scale scale) throws IOException {
        DataInputStream in = new DataInputStream(stream);
        Depth depth = Depth.valueOf(in.readUTF());
        int width = in.readInt();
        int height = in.readInt();
        int planes = in.readInt();
        int[] pixels = new int[depth == Depth.BYTE ? width * height : 0];
        Samples samples =
                Samples.blank(depth, scale, planes < 3 ? 1 : 3, planes % 2 == 0, width * height - pixels.length);
        ByteBuffer chunk = ByteBuffer.allocate(Integer.BYTES * CHUNK).order(ByteOrder.nativeOrder());
        for (int plane = 0; plane < planes; plane++) {
            for (int at = 0; at < width * height; at += CHUNK) {
                int count = Math.min(CHUNK, width * height - at);
                in.readFully(chunk.array(), 0, count * (depth == Depth.SHORT ? 2 : 4));
                if (depth == Depth.BYTE) {
                    chunk.asIntBuffer().get(pixels, at, count);
                } else if (samples.isShort()) {
                    chunk.asShortBuffer().get(samples.shorts(plane), at, count);
                } else {
                    chunk.asFloatBuffer().get(samples.floats(plane), at, count);
                }
            }
        }
        return depth == Depth.BYTE ? Bitmap.wrap(width, height, pixels) : Bitmap.wrap(width, height, samples);
    }
}
