package quell.io.converted;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import quell.metadata.Bytes;

/**
 * The table of contents of a HEIC or AVIF file (ISO/IEC 23008-12): its items, their properties, and what refers to
 * what. It can change the file's bytes in place. Damage comes as a runtime exception.
 */
final class HeifItems {
    /** A picture, a tile or a block of metadata. */
    static final class Item {
        private final ByteBuffer entry;
        private final String type;
        private final String details;
        private final List<Property> properties = new ArrayList<>();
        private final List<ByteBuffer> extents = new ArrayList<>();
        private final List<Reference> references = new ArrayList<>();

        private Item(ByteBuffer entry, String type, String details) {
            this.entry = entry;
            this.type = type;
            this.details = details;
        }

        String type() {
            return type;
        }

        /** Its name and, for a block of metadata, its media type. */
        String details() {
            return details;
        }

        /** In the order in which they apply. */
        List<IsoBox> properties() {
            return properties.stream().map(Property::box).toList();
        }

        List<Item> targets(String kind) {
            return references.stream()
                    .filter(reference -> reference.kind.equals(kind))
                    .map(Reference::target)
                    .toList();
        }

        Bytes content() {
            return extents.stream()
                    .map(extent -> IsoBox.rest(extent.duplicate()))
                    .reduce(Bytes.EMPTY, Bytes::plus);
        }

        boolean isHidden() {
            return (entry.get(3) & 1) != 0;
        }

        void hide() {
            entry.put(3, (byte) (entry.get(3) | 1));
        }

        /** An association with the number 0 means no property. */
        void drop(Set<String> types) {
            properties.stream()
                    .filter(property -> types.contains(property.box.type()))
                    .forEach(property -> property.association.put(0, new byte[property.association.limit()]));
        }
    }

    private record Property(IsoBox box, ByteBuffer association) {}

    private record Reference(String kind, Item target) {}

    private static final int MOST_EXTENTS = 1000;

    private final Map<Long, Item> items = new LinkedHashMap<>();
    private final Item primary;

    /** {@code meta} is the content of the file's box of that name. */
    HeifItems(ByteBuffer file, ByteBuffer meta) {
        IsoBox.version(meta);
        List<IsoBox> boxes = IsoBox.in(meta);
        readEntries(IsoBox.first(boxes, "iinf").orElseThrow());
        ByteBuffer chosen = IsoBox.first(boxes, "pitm").orElseThrow();
        primary = Objects.requireNonNull(items.get(IsoBox.number(chosen, IsoBox.version(chosen) == 0 ? 2 : 4)));
        readProperties(IsoBox.in(IsoBox.first(boxes, "iprp").orElseThrow()));
        IsoBox.first(boxes, "iref").ifPresent(this::readReferences);
        readPlaces(
                IsoBox.first(boxes, "iloc").orElseThrow(),
                file,
                IsoBox.first(boxes, "idat").orElse(file));
    }

    Item primary() {
        return primary;
    }

    List<Item> all() {
        return List.copyOf(items.values());
    }

    private void readEntries(ByteBuffer data) {
        IsoBox.number(data, IsoBox.version(data) == 0 ? 2 : 4);
        for (IsoBox box : IsoBox.in(data)) {
            ByteBuffer entry = box.data();
            int version = IsoBox.version(entry);
            long id = IsoBox.number(entry, version < 3 ? 2 : 4);
            entry.getShort();
            items.put(
                    id,
                    new Item(
                            entry,
                            version < 2 ? "mime" : IsoBox.code(entry),
                            IsoBox.rest(entry).latin1()));
        }
    }

    private void readProperties(List<IsoBox> boxes) {
        List<IsoBox> pool = IsoBox.in(IsoBox.first(boxes, "ipco").orElseThrow());
        for (IsoBox box :
                boxes.stream().filter(each -> each.type().equals("ipma")).toList()) {
            ByteBuffer data = box.data();
            int width = (data.get(3) & 1) + 1;
            int idWidth = IsoBox.version(data) == 0 ? 2 : 4;
            for (int left = data.getInt(); left > 0; left--) {
                Item item = items.get(IsoBox.number(data, idWidth));
                for (long count = IsoBox.number(data, 1); count > 0; count--) {
                    ByteBuffer association = data.slice(data.position(), width);
                    // The top bit says whether it is essential.
                    int number = (int) IsoBox.number(data, width) & ((1 << (8 * width - 1)) - 1);
                    if (item != null && number > 0) {
                        item.properties.add(new Property(pool.get(number - 1), association));
                    }
                }
            }
        }
    }

    private void readReferences(ByteBuffer all) {
        int idWidth = IsoBox.version(all) == 0 ? 2 : 4;
        for (IsoBox box : IsoBox.in(all)) {
            ByteBuffer data = box.data();
            Item from = items.get(IsoBox.number(data, idWidth));
            for (int count = data.getChar(); count > 0; count--) {
                Item to = items.get(IsoBox.number(data, idWidth));
                if (from != null && to != null) {
                    from.references.add(new Reference(box.type(), to));
                }
            }
        }
    }

    private void readPlaces(ByteBuffer data, ByteBuffer file, ByteBuffer inner) {
        int version = IsoBox.version(data);
        int widths = data.getChar();
        int idWidth = version < 2 ? 2 : 4;
        for (long left = IsoBox.number(data, idWidth); left > 0; left--) {
            Item item = items.get(IsoBox.number(data, idWidth));
            int method = version == 0 ? 0 : data.getChar() & 15;
            boolean isHere = data.getChar() == 0 && method < 2;
            long base = IsoBox.number(data, (widths >> 4) & 15);
            ByteBuffer whole = method == 1 ? inner : file;
            for (int count = Objects.checkIndex(data.getChar(), MOST_EXTENTS); count > 0; count--) {
                IsoBox.number(data, version == 0 ? 0 : widths & 15);
                int start = Math.toIntExact(base + IsoBox.number(data, widths >> 12));
                int length = Math.toIntExact(IsoBox.number(data, (widths >> 8) & 15));
                if (item != null && isHere) {
                    item.extents.add(whole.slice(start, length == 0 ? whole.limit() - start : length));
                }
            }
        }
    }
}
