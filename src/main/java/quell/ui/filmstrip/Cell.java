package quell.ui.filmstrip;

import java.nio.file.Path;
import java.util.Optional;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.document.Revision;
import quell.engine.Job;
import quell.io.ImageLoader;
import quell.io.LoadedImage;
import quell.io.jpeg.EmbeddedThumbnail;
import quell.picture.Picture;

/** One picture of the filmstrip. Equal cells have the same thumbnail. */
sealed interface Cell {
    String label();

    /** This may take as long as reading the picture does. */
    Picture read(Job job) throws FileProblem;

    /** A file as it was when its folder was listed. */
    record OfFile(Path file, String stamp) implements Cell {
        @Override
        public String label() {
            return FileNames.name(file);
        }

        @Override
        public Picture read(Job job) throws FileProblem {
            Optional<Picture> embedded = EmbeddedThumbnail.of(file, job);
            if (embedded.isPresent()) {
                return embedded.get();
            }
            try (LoadedImage image = ImageLoader.open(file, job, pixels -> {})) {
                return image.stack().page(0, job);
            }
        }
    }

    /** A page as it was opened, since running the steps on every page in view would take too long. */
    record OfPage(Revision original, int page) implements Cell {
        @Override
        public String label() {
            return String.valueOf(page + 1);
        }

        @Override
        public Picture read(Job job) throws FileProblem {
            return original.pages().page(page, job);
        }
    }
}
