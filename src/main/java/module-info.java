import org.jspecify.annotations.NullMarked;

/** Quell removes noise from images. */
@NullMarked
module quell {
    exports quell.api;

    requires java.desktop;
    requires java.logging;
    requires jdk.management;
    // For JTransforms, which has no descriptor to say so.
    requires jdk.unsupported;
    requires com.github.benmanes.caffeine;
    requires com.twelvemonkeys.imageio.core;
    requires com.twelvemonkeys.imageio.jpeg;
    requires com.twelvemonkeys.imageio.tiff;
    requires com.twelvemonkeys.imageio.webp;
    requires org.apache.commons.io;
    requires org.apache.pdfbox;
    requires org.apache.pdfbox.io;
    requires org.apache.pdfbox.jbig2;
    // For PDFBox, which has no descriptor to say so.
    requires org.apache.commons.logging;
    requires nom.tam.fits;
    requires JTransforms;
    requires static transitive org.jspecify;

    // Only the editor and the command line need these. They run from the class path.
    requires static com.formdev.flatlaf;
    requires static com.formdev.flatlaf.extras;
    requires static com.google.gson;
    requires static com.miglayout.swing;
    requires static com.sun.jna;
    requires static info.picocli;
    requires static java.prefs;
    requires static org.commonmark;
    requires static org.commonmark.ext.gfm.tables;
    requires static org.jfree.jfreechart;
}
