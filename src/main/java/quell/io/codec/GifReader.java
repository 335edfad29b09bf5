package quell.io.codec;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import quell.image.Bitmap;
import quell.image.Region;

/** Reads the first frame of a GIF, in its place on the picture, which is transparent around it. */
public final class GifReader {
    private GifReader() {}

    public static Bitmap read(byte[] bytes, Decoding decoding) throws IOException {
        try (ImageIoReader gif = ImageIoReader.ofJdk("gif", bytes, decoding)) {
            Region frame = frameBounds(gif.reader().getImageMetadata(0));
            ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
            Region picture = Region.ofSize(
                    Math.max(header.getChar(6), frame.right()), Math.max(header.getChar(8), frame.bottom()));
            decoding.admit(picture.width(), picture.height(), 5);
            Bitmap first = Rasters.toBitmap(gif.reader().read(0), decoding);
            decoding.loseAllButFirst(gif.reader().getNumImages(true), "frame");
            return Frames.place(first, frame.x(), frame.y(), picture);
        }
    }

    private static Region frameBounds(IIOMetadata metadata) {
        IIOMetadataNode tree = (IIOMetadataNode) metadata.getAsTree(metadata.getNativeMetadataFormatName());
        IIOMetadataNode frame =
                (IIOMetadataNode) tree.getElementsByTagName("ImageDescriptor").item(0);
        return new Region(
                Integer.parseInt(frame.getAttribute("imageLeftPosition")),
                Integer.parseInt(frame.getAttribute("imageTopPosition")),
                Integer.parseInt(frame.getAttribute("imageWidth")),
                Integer.parseInt(frame.getAttribute("imageHeight")));
    }
}
