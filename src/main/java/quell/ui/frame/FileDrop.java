package quell.ui.frame;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.TransferHandler;
import quell.ui.kit.Clipboards;

/** Opens the files that are dropped on the window. */
final class FileDrop extends TransferHandler {
    private final Consumer<List<Path>> opener;

    FileDrop(Consumer<List<Path>> opener) {
        this.opener = opener;
    }

    @Override
    public boolean canImport(TransferSupport drop) {
        boolean files = drop.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
        // A move would let the file manager delete the original.
        if (files && drop.isDrop() && (drop.getSourceDropActions() & COPY) != 0) {
            drop.setDropAction(COPY);
        }
        return files;
    }

    @Override
    public boolean importData(TransferSupport drop) {
        try {
            opener.accept(Clipboards.paths(drop.getTransferable().getTransferData(DataFlavor.javaFileListFlavor)));
            return true;
        } catch (UnsupportedFlavorException | IOException | InvalidPathException undelivered) {
            return false;
        }
    }
}
