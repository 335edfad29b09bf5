package quell.io.gif;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.codec.Decoding;
import quell.io.codec.Frames;
import quell.io.codec.ImageIoReader;
import quell.io.codec.Rasters;

/** Reads the first frame of a GIF, in its place on the picture, which is transparent around it. */
public final class GifReader {
    private static final int INTERLACED = 0x40;
    private static final int FRAME_FLAGS = 9;
    private static final int[] PASS_STARTS = {0, 4, 2, 1};
    private static final int[] PASS_STEPS = {8, 8, 4, 2};

    private GifReader() {}

    public static Bitmap read(byte[] bytes, Decoding decoding) throws IOException {
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int at = GifBlocks.read(bytes, decoding);
        Region frame =
                new Region(data.getChar(at + 1), data.getChar(at + 3), data.getChar(at + 5), data.getChar(at + 7));
        Region picture =
                Region.ofSize(Math.max(data.getChar(6), frame.right()), Math.max(data.getChar(8), frame.bottom()));
        decoding.admit(picture.width(), picture.height(), 9);
        // The JDK loses rows of an interlaced frame that is too short for every pass to have one.
        byte[] inFileOrder = bytes.clone();
        inFileOrder[at + FRAME_FLAGS] = (byte) (bytes[at + FRAME_FLAGS] & ~INTERLACED);
        try (ImageIoReader gif = ImageIoReader.ofJdk("gif", inFileOrder, decoding)) {
            Bitmap rows = Rasters.toBitmap(gif.reader().read(0), decoding);
            boolean interlaced = (bytes[at + FRAME_FLAGS] & INTERLACED) != 0;
            return Frames.place(interlaced ? deinterlace(rows) : rows, frame.x(), frame.y(), picture);
        }
    }

    private static Bitmap deinterlace(Bitmap rows) {
        int width = rows.width();
        int[] pixels = new int[rows.pixels().length];
        int stored = 0;
        for (int pass = 0; pass < PASS_STARTS.length; pass++) {
            for (int y = PASS_STARTS[pass]; y < rows.height(); y += PASS_STEPS[pass]) {
                System.arraycopy(rows.pixels(), stored++ * width, pixels, y * width, width);
            }
        }
        return Bitmap.wrap(width, rows.height(), pixels);
    }
}
