package quell.ui.clipboard;

import java.awt.Graphics2D;
import java.awt.Toolkit;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.swing.ImageIcon;
import quell.image.Bitmap;
import quell.io.codec.ForeignImages;

/** The system clipboard. Another program may hold it, or fail to deliver; that counts as its being empty. */
public final class Clipboards {
    private Clipboards() {}

    public static String text() {
        return content(DataFlavor.stringFlavor).map(String.class::cast).orElse("");
    }

    /** Files that were copied in a file manager. */
    public static List<Path> files() {
        return content(DataFlavor.javaFileListFlavor).map(Clipboards::paths).orElse(List.of());
    }

    /** The data of {@link DataFlavor#javaFileListFlavor} as paths. */
    public static List<Path> paths(Object fileList) {
        return ((List<?>) fileList).stream().map(file -> ((File) file).toPath()).toList();
    }

    public static Optional<Bitmap> image() {
        return content(DataFlavor.imageFlavor).map(content -> {
            java.awt.Image loaded = new ImageIcon((java.awt.Image) content).getImage();
            if (loaded instanceof BufferedImage buffered) {
                return ForeignImages.toBitmap(buffered);
            }
            BufferedImage copy =
                    new BufferedImage(loaded.getWidth(null), loaded.getHeight(null), BufferedImage.TYPE_INT_ARGB);
            Graphics2D graphics = copy.createGraphics();
            graphics.drawImage(loaded, 0, 0, null);
            graphics.dispose();
            return ForeignImages.toBitmap(copy);
        });
    }

    /** Says whether the clipboard took it. */
    public static boolean put(Bitmap image) {
        BufferedImage copy = ForeignImages.toBufferedImage(image);
        Transferable offer = new Transferable() {
            @Override
            public DataFlavor[] getTransferDataFlavors() {
                return new DataFlavor[] {DataFlavor.imageFlavor};
            }

            @Override
            public boolean isDataFlavorSupported(DataFlavor flavor) {
                return flavor.equals(DataFlavor.imageFlavor);
            }

            @Override
            public Object getTransferData(DataFlavor flavor) throws UnsupportedFlavorException {
                if (!isDataFlavorSupported(flavor)) {
                    throw new UnsupportedFlavorException(flavor);
                }
                return copy;
            }
        };
        return put(offer);
    }

    public static boolean put(Transferable offer) {
        try {
            Toolkit.getDefaultToolkit().getSystemClipboard().setContents(offer, null);
            return true;
        } catch (IllegalStateException held) {
            return false;
        }
    }

    private static Optional<Object> content(DataFlavor flavor) {
        try {
            return Optional.ofNullable(
                    Toolkit.getDefaultToolkit().getSystemClipboard().getData(flavor));
        } catch (UnsupportedFlavorException | IOException | IllegalStateException nothingUsable) {
            return Optional.empty();
        }
    }
}
