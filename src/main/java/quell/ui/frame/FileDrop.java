package quell.ui.frame;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javax.swing.TransferHandler;
import quell.ui.clipboard.Clipboards;

/** Opens the files that are dropped on the window. */
final class FileDrop extends TransferHandler {
    private final Consumer<List<Path>> opener;

    FileDrop(Consumer<List<Path>> opener) {
        this.opener = opener;
    }

    @Override
    public boolean canImport(TransferSupport drop) {
        // After a move, the file manager may delete the original.
        boolean possible = drop.isDataFlavorSupported(DataFlavor.javaFileListFlavor)
                && (!drop.isDrop() || (drop.getSourceDropActions() & COPY) != 0);
        if (possible && drop.isDrop()) {
            drop.setDropAction(COPY);
        }
        return possible;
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
