package quell.io.pdf;

import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.DefaultResourceCache;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import quell.engine.Job;
import quell.filter.InvalidStepException;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Region;
import quell.io.codec.Writing;
import quell.picture.Picture;
import quell.picture.Trace;

/**
 * Makes a page of a document look as the steps made it. There are three ways, from the one that keeps the most:
 *
 * <ol>
 *   <li>A plain scan's pixels are swapped, if none has moved and nothing was removed. All else stays as it is.
 *   <li>The content is rebuilt as a picture with hidden text. Notes and form fields stay on top.
 *   <li>The same with those in the picture too, which is by construction what was shown.
 * </ol>
 *
 * <p>After each, the page is drawn and compared with what was shown. If it differs, the next is tried.
 */
final class PageReplacement {
    private final PDDocument document;
    private final ScanEncoder encoder;
    private final Writing writing;
    private final PdfPage source;
    private final Trace trace;
    private final Picture shown;
    private final PDPage page;
    private final PageComposition composition;
    private final ScanEncoder.Coding coding;
    private final Job job;

    /** {@code shown} is fitted to the format, and some step has run on it. */
    PageReplacement(PDDocument document, ScanEncoder encoder, Writing writing, Picture shown, Job job)
            throws IOException {
        this.document = document;
        this.encoder = encoder;
        this.writing = writing;
        this.source = PdfPage.of(shown).orElseThrow();
        this.trace = shown.trace();
        this.shown = shown;
        this.page = document.getPage(source.index());
        this.composition = ContentWalker.walk(page, job);
        this.coding = ScanEncoder.Coding.of(composition);
        this.job = job;
    }

    /**
     * Tells {@code sweep} what the page no longer needs. Returns whether the file still meets any standard that it
     * met.
     */
    boolean run(Sweep sweep) throws IOException {
        Mapping moved = trace.moved().orElseThrow();
        Stream.of("Thumb", "PieceInfo").map(COSName::getPDFName).forEach(page.getCOSObject()::removeItem);
        sweep.retire(composition.painted());
        if (!trace.removes()
                && trace.stages().stream().allMatch(stage -> stage.mapping().movesNothing())) {
            Optional<COSStream> swapped = swap();
            if (swapped.isPresent()) {
                COSDictionary old = composition.pictures().get(0).image();
                sweep.succeed(old, swapped.get());
                COSBase space = swapped.get().getDictionaryObject(COSName.COLORSPACE);
                // Device colours are allowed only with a fitting output intent, which the old picture had.
                return !(space instanceof COSName) || space.equals(old.getDictionaryObject(COSName.COLORSPACE));
            }
        }
        rebuild(PageGeometry.of(composition.grid(), moved), sweep);
        return false;
    }

    /** The new picture; empty, and the page as it was, if that would not do. */
    private Optional<COSStream> swap() throws IOException {
        PixelGrid grid = composition.grid();
        Optional<Region> place = composition.scanRegion().filter(grid.bounds()::contains);
        boolean isAll = !composition.hasMarks() && !composition.hasNotes();
        Optional<Picture> alone =
                place.isEmpty() ? Optional.empty() : isAll ? Optional.of(shown) : redone(Layers.PICTURES);
        if (alone.isEmpty()) {
            return Optional.empty();
        }
        PlacedImage old = composition.plainScan().orElseThrow();
        Bitmap stored = old.grid()
                .uprightOn(page)
                .orElseThrow()
                .inverse()
                .apply(alone.get().bitmap().crop(place.orElseThrow()));
        COSStream picture =
                encoder.encode(alone.get().with(stored, alone.get().metadata().describing(stored)), coding, job);
        PDResources before = page.getResources();
        page.setResources(new PDResources(listing(before.getCOSObject(), old.names(), picture)));
        if (proof(grid, List.of(picture), composition.hasMarks()).isAlikeEverywhere()) {
            return Optional.of(picture);
        }
        page.setResources(before);
        return Optional.empty();
    }

    /** Resources that lead by those names to another picture. Other pages may share the old ones, so all is copied. */
    private COSDictionary listing(COSDictionary resources, List<COSName> names, COSStream picture) throws IOException {
        COSDictionary listed = new COSDictionary(resources.getCOSDictionary(COSName.XOBJECT));
        COSStream next = picture;
        if (names.size() > 1) {
            next = ImageStreams.copy(
                    listed.getCOSStream(names.get(0)), document.getDocument().createCOSStream());
            COSDictionary inner = Objects.requireNonNullElse(next.getCOSDictionary(COSName.RESOURCES), resources);
            next.setItem(COSName.RESOURCES, listing(inner, names.subList(1, names.size()), picture));
        }
        listed.setItem(names.get(0), next);
        COSDictionary copy = new COSDictionary(resources);
        copy.setItem(COSName.XOBJECT, listed);
        return copy;
    }

    private void rebuild(PageGeometry geometry, Sweep sweep) throws IOException {
        Removal removal = new Removal(trace, geometry.old());
        List<TextLayer.Item> text = TextLayer.of(page, removal);
        Optional<Picture> content = composition.hasNotes() && !Annotations.isAnyCut(page, removal)
                ? redone(Layers.CONTENT)
                : Optional.empty();
        if (trace.removes()) {
            Set<COSDictionary> gone = Annotations.remove(page, removal);
            sweep.retire(gone);
            sweep.forgetWordsOf(page);
            if (!gone.isEmpty()) {
                writing.lose("notes, links and form fields in the removed part of a page were left out");
            }
        }
        if (geometry.movesOverlay()) {
            Annotations.move(page, geometry);
        }
        geometry.applyTo(page);
        if (composition.hasMarks() || composition.hasLayers()) {
            writing.lose(
                    "a page's text, drawings and layers became one picture, in which the text can still be searched");
        }
        if (content.isPresent() && paint(content.get(), text, geometry, sweep).isAlikeEverywhere()) {
            return;
        }
        if (page.getAnnotations().stream().anyMatch(Annotations::isDrawn)) {
            Annotations.blank(document, page);
            writing.lose(
                    "the steps changed how a page's notes or form fields look, so they became part of its picture");
        }
        if (!paint(shown, text, geometry, sweep).isAlikeOverall()) {
            throw new IOException(
                    "page " + (source.index() + 1) + " would not look as it was shown; save it as TIFF or PNG");
        }
    }

    private Proof paint(Picture picture, List<TextLayer.Item> text, PageGeometry geometry, Sweep sweep)
            throws IOException {
        List<COSStream> layers = encoder.encodeInLayers(picture, coding, job);
        PageBuilder.rebuild(document, page, text, layers, geometry);
        composition.painted().forEach(old -> sweep.succeed(old, layers.get(0)));
        return proof(geometry.grid(), layers, false);
    }

    /** What the steps make of fewer of the page's layers; empty if they cannot, or give another size. */
    private Optional<Picture> redone(Layers layers) throws IOException {
        try {
            Picture result = trace.redoneOn(source.file().page(source.index(), layers, job), job);
            return result.bitmap().bounds().equals(shown.bitmap().bounds())
                    ? Optional.of(writing.fitted(result.withLosses(List.of())))
                    : Optional.empty();
        } catch (InvalidStepException needsOtherPages) {
            return Optional.empty();
        }
    }

    /** Pixels that were shown with a profile are compared as they are stored, so that PDFBox converts nothing. */
    private Proof proof(PixelGrid grid, List<COSStream> pictures, boolean withText) throws IOException {
        Map<COSStream, COSBase> spaces = new HashMap<>();
        for (COSStream picture : pictures) {
            if (shown.metadata().profile() != null
                    && picture.getDictionaryObject(COSName.COLORSPACE) instanceof COSArray space) {
                spaces.put(picture, space);
                picture.setItem(
                        COSName.COLORSPACE,
                        ImageStreams.deviceSpace(((COSStream) space.getObject(1)).getInt(COSName.N)));
            }
        }
        document.setResourceCache(new DefaultResourceCache());
        Bitmap saved = PageRenderer.draw(document, source.index(), grid, Layers.ALL, withText, job);
        spaces.forEach((picture, space) -> picture.setItem(COSName.COLORSPACE, space));
        return Proof.of(shown.bitmap(), saved);
    }
}
