package quell.document.recovery;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import quell.disk.FileProblem;
import quell.disk.SafeFile;
import quell.filter.Step;
import quell.image.Mask;
import quell.image.Region;
import quell.recipe.Edit;
import quell.recipe.Reach;
import quell.recipe.RecipeFile;

/**
 * A {@link Snapshot} on disk: a line with the format's version, and then the rest through gzip, whose checksum shows
 * damage. Steps are stored as a recipe has them, with every setting.
 */
final class SnapshotFile {
    private static final String HEAD = "quell recovery ";
    private static final String VERSION = "3\n";
    /** For each version, that of the recipe format in which its steps are written. */
    private static final Map<String, Integer> STEP_FORMATS =
            Map.of(HEAD + "1\n", 2, HEAD + "2\n", 3, HEAD + VERSION, 4);

    /** A record that a later Quell wrote. It is not damaged, and must be left for that one. */
    static final class LaterVersionException extends IOException {}

    private SnapshotFile() {}

    static void write(Snapshot snapshot, Path file) throws FileProblem {
        SafeFile.write(file, out -> {
            out.write((HEAD + VERSION).getBytes(StandardCharsets.US_ASCII));
            ByteArrayOutputStream packed = new ByteArrayOutputStream();
            try (DataOutputStream data = new DataOutputStream(new BufferedOutputStream(new GZIPOutputStream(packed)))) {
                data.writeUTF(snapshot.name());
                data.writeUTF(Objects.toString(snapshot.source(), ""));
                data.writeUTF(snapshot.stamp());
                data.writeInt(snapshot.page());
                List<Mask> masks = new ArrayList<>();
                writeMask(snapshot.selection(), masks, data);
                data.writeInt(snapshot.edits().size());
                for (Edit edit : snapshot.edits()) {
                    data.writeUTF(edit.step().toString());
                    data.writeInt(code(edit.reach()));
                    writeMask(edit.mask(), masks, data);
                }
            }
            packed.writeTo(out);
        });
    }

    private static int code(Reach reach) {
        return switch (reach.kind()) {
            case PAGE -> reach.page();
            case ALL -> -1;
            case CHANNEL -> -2 - reach.page();
        };
    }

    private static Reach reach(int code) {
        return code >= 0
                ? new Reach(Reach.Kind.PAGE, code)
                : code == -1 ? Reach.ALL : new Reach(Reach.Kind.CHANNEL, -2 - code);
    }

    /** A number, −1 for none. The levels follow only the first time, since many steps can share one selection. */
    private static void writeMask(@Nullable Mask mask, List<Mask> known, DataOutputStream data) throws IOException {
        if (mask == null || known.contains(mask)) {
            data.writeInt(known.indexOf(mask));
            return;
        }
        data.writeInt(known.size());
        known.add(mask);
        Region area = mask.bounds();
        for (int number :
                new int[] {mask.image().width(), mask.image().height(), area.x(), area.y(), area.width(), area.height()
                }) {
            data.writeInt(number);
        }
        byte[] row = new byte[area.width()];
        for (int y = area.y(); y < area.bottom(); y++) {
            for (int x = 0; x < row.length; x++) {
                row[x] = (byte) mask.level(area.x() + x, y);
            }
            data.write(row);
        }
    }

    static Snapshot read(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            String head = new String(in.readNBytes(HEAD.length() + VERSION.length()), StandardCharsets.US_ASCII);
            Integer stepFormat = STEP_FORMATS.get(head);
            if (stepFormat == null) {
                throw head.matches("(?s)" + HEAD + "\\d.") ? new LaterVersionException() : new IOException("no record");
            }
            // All at once, so that the checksum is tested before any number is believed.
            return parse(
                    new DataInputStream(new ByteArrayInputStream(new GZIPInputStream(in).readAllBytes())), stepFormat);
        } catch (RuntimeException | OutOfMemoryError senseless) {
            throw new IOException(senseless);
        }
    }

    private static Snapshot parse(DataInputStream data, int stepFormat) throws IOException {
        String name = data.readUTF();
        String source = data.readUTF();
        String stamp = data.readUTF();
        int page = data.readInt();
        List<Mask> masks = new ArrayList<>();
        Mask selection = readMask(masks, data);
        List<Edit> edits = new ArrayList<>();
        for (int left = data.readInt(); left > 0; left--) {
            Step step = RecipeFile.parseStep(data.readUTF(), stepFormat, warning -> {});
            Reach reach = reach(data.readInt());
            edits.add(new Edit(step, readMask(masks, data), reach));
        }
        return new Snapshot(name, source.isEmpty() ? null : Path.of(source), stamp, edits, selection, page);
    }

    private static @Nullable Mask readMask(List<Mask> known, DataInputStream data) throws IOException {
        int number = data.readInt();
        if (number == known.size()) {
            Region image = Region.ofSize(data.readInt(), data.readInt());
            Region area = new Region(data.readInt(), data.readInt(), data.readInt(), data.readInt());
            known.add(Mask.of(image, area, data.readNBytes(Math.toIntExact(area.area())))
                    .orElseThrow());
        }
        return number < 0 ? null : known.get(number);
    }
}
