package quell.io.jpeg;

import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.plugins.jpeg.JPEGQTable;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import quell.metadata.Bytes;
import quell.metadata.Extra;
import quell.metadata.Metadata;

/** A JPEG's quantisation tables and subsampling, with which a picture is saved again at about its old size. */
final class Coding {
    private static final int SIDE = 8;
    private static final int MOST_BLOCKS_A_UNIT = 10;

    private final Bytes frame;
    private final Map<Integer, int[]> tables;

    private Coding(Bytes frame, Map<Integer, int[]> tables) {
        this.frame = frame;
        this.tables = tables;
    }

    /** Empty unless the picture came from a grey or three-channel JPEG with every table that it names. */
    static Optional<Coding> of(Metadata metadata) {
        Map<Integer, int[]> tables = new HashMap<>();
        Bytes frame = Bytes.EMPTY;
        for (Extra extra : metadata.extras(Extra.Home.JPEG_CODING)) {
            Segment segment = Segment.of(extra);
            if (segment.isFrame()) {
                frame = segment.content();
            } else {
                readTables(segment.content().buffer(), tables);
            }
        }
        Coding coding = new Coding(frame, tables);
        boolean whole = (frame.length() == 9 || frame.length() == 15)
                && IntStream.range(0, coding.components())
                        .allMatch(c -> tables.containsKey(coding.frame.at(8 + 3 * c)));
        return whole ? Optional.of(coding) : Optional.empty();
    }

    private static void readTables(ByteBuffer data, Map<Integer, int[]> tables) {
        // The file goes to and fro along the diagonals.
        int[] zigzag = IntStream.range(0, SIDE * SIDE)
                .boxed()
                .sorted(Comparator.comparingInt((Integer i) -> i / SIDE + i % SIDE)
                        .thenComparingInt(i -> (i / SIDE + i % SIDE) % 2 == 0 ? i % SIDE : i / SIDE))
                .mapToInt(i -> i)
                .toArray();
        while (data.hasRemaining()) {
            int head = data.get() & 0xFF;
            if (data.remaining() < (head < 16 ? 1 : 2) * zigzag.length) {
                return;
            }
            int[] table = new int[zigzag.length];
            for (int place : zigzag) {
                table[place] = Math.max(1, Math.min(255, head < 16 ? data.get() & 0xFF : data.getChar()));
            }
            tables.put(head % 16, table);
        }
    }

    private int components() {
        return (frame.length() - 6) / 3;
    }

    /** Puts the tables and the subsampling into the JDK's tree of markers. */
    void applyTo(IIOMetadataNode tree) {
        NodeList specs = tree.getElementsByTagName("componentSpec");
        Node list = tree.getElementsByTagName("dqt").item(0);
        while (list.hasChildNodes()) {
            list.removeChild(list.getFirstChild());
        }
        int blocks = IntStream.range(0, components())
                .map(c -> (frame.at(7 + 3 * c) >> 4) * (frame.at(7 + 3 * c) % 16))
                .sum();
        boolean subsampled = specs.getLength() == 3 && components() == 3 && blocks <= MOST_BLOCKS_A_UNIT;
        for (int c = 0; c < specs.getLength(); c++) {
            int at = 7 + 3 * Math.min(c, components() - 1);
            // The encoder takes one table for the luma and one for both colours.
            if (c < 2) {
                IIOMetadataNode table = new IIOMetadataNode("dqtable");
                table.setAttribute("elementPrecision", "0");
                table.setAttribute("qtableId", Integer.toString(c));
                table.setUserObject(new JPEGQTable(tables.get(frame.at(at + 1))));
                list.appendChild(table);
            }
            IIOMetadataNode spec = (IIOMetadataNode) specs.item(c);
            spec.setAttribute("HsamplingFactor", Integer.toString(subsampled ? frame.at(at) >> 4 : 1));
            spec.setAttribute("VsamplingFactor", Integer.toString(subsampled ? frame.at(at) % 16 : 1));
        }
    }
}
