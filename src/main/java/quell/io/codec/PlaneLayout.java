package quell.io.codec;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.DoubleUnaryOperator;
import quell.disk.ByteSource;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Range;
import quell.image.Region;
import quell.image.Samples;
import quell.image.Scale;

/** Pixels stored plainly, as lab formats have them: row after row, and red, green and blue as planes of their own. */
public record PlaneLayout(Region size, int channels, NumberType type, ByteOrder order, boolean isBottomUp) {
    /** Of one page. */
    public long bytes() {
        return size.area() * channels * type.bytes();
    }

    private int row(int stored) {
        return isBottomUp ? size.height() - 1 - stored : stored;
    }

    /** {@code physical} gives the value that a stored number stands for. */
    public Bitmap read(ByteSource file, long start, Depth depth, DoubleUnaryOperator physical, Decoding decoding)
            throws BadImageException {
        int width = size.width();
        decoding.admit(width, size.height(), 4 * channels);
        Samples samples = Samples.blank(
                depth == Depth.BYTE ? Depth.SHORT : depth, Scale.BYTE, channels, false, width * size.height());
        ByteBuffer row =
                ByteBuffer.allocate(Math.multiplyExact(width, type.bytes())).order(order);
        boolean rounded = false;
        for (int line = 0; line < channels * size.height(); line++) {
            decoding.job().checkCancelled();
            file.read(start + (long) line * row.capacity(), row.array(), 0, row.capacity());
            int plane = channels - 1 - line / size.height();
            for (int x = 0, at = row(line % size.height()) * width; x < width; x++) {
                double stored = type.get(row, x);
                rounded |= (float) stored != stored && Math.abs(stored) < Integer.MAX_VALUE - 1;
                samples.set(plane, at + x, physical.applyAsDouble(stored));
            }
        }
        if (rounded) {
            decoding.lose("values were rounded to about seven digits");
        }
        return depth == Depth.BYTE
                ? Bitmap.wrap(width, size.height(), samples).view(Range.BYTE)
                : decoding.wrap(width, size.height(), samples);
    }

    /** {@code stored} gives the number for a value. */
    public void write(Bitmap image, DoubleUnaryOperator stored, OutputStream out, Job job) throws IOException {
        if (!image.bounds().equals(size) || image.channels() > channels) {
            throw new IOException("its pages must all be of one size, and all grey or all in colour; use TIFF");
        }
        ByteBuffer row = ByteBuffer.allocate(Math.multiplyExact(size.width(), type.bytes()))
                .order(order);
        for (int line = 0; line < channels * size.height(); line++) {
            job.checkCancelled();
            int y = row(line % size.height());
            for (int x = 0, channel = channels - 1 - line / size.height(); x < size.width(); x++) {
                type.put(row, x, stored.applyAsDouble(image.value(x, y, channel)));
            }
            out.write(row.array());
        }
    }
}
