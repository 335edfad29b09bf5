import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/** Makes this system's installer from the built jar. The arguments are the build folder and the version. */
public final class Installer {
    private static final String HERE = "src/packaging/";
    private static final Map<String, String> FILE_TYPES = Map.of(
            "image/png",
            "png",
            "image/jpeg",
            "jpg jpeg",
            "image/tiff",
            "tif tiff",
            "image/bmp",
            "bmp",
            "image/webp",
            "webp",
            "image/heif",
            "heic heif",
            "image/avif",
            "avif");
    // JTransforms needs the last.
    private static final String MODULES = "java.desktop,java.logging,java.prefs,jdk.accessibility,jdk.charsets,"
            + "jdk.incubator.vector,jdk.management,jdk.unsupported";
    private static final String EXPORT = "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED";

    private Installer() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        Path build = Path.of(args[0]);
        remove(build.resolve("installer"));
        Path input = Files.createDirectories(build.resolve("installer/input"));
        Files.copy(build.resolve("quell.jar"), input.resolve("quell.jar"));
        List<String> options = new ArrayList<>(List.of(
                "--name",
                "Quell",
                "--vendor",
                "Quell",
                "--app-version",
                args[1],
                "--description",
                "Removes noise from images",
                "--license-file",
                "LICENSE",
                "--input",
                input.toString(),
                "--dest",
                build.toString(),
                "--main-jar",
                "quell.jar",
                "--main-class",
                "quell.Main",
                "--runtime-image",
                runtime(input.resolveSibling("runtime"), input.resolve("quell.jar"))
                        .toString(),
                // The launcher does not read the manifest, which has the first two.
                "--java-options",
                EXPORT,
                "--java-options",
                "--enable-native-access=ALL-UNNAMED",
                // Past the usual 100, the JIT stops guessing types, and a long vector kernel is never compiled whole.
                "--java-options",
                "-XX:PerMethodTrapLimit=1000",
                "--java-options",
                "-XX:MaxRAMPercentage=70"));
        for (Map.Entry<String, String> type : new TreeMap<>(FILE_TYPES).entrySet()) {
            Path file = input.resolveSibling(type.getKey().replace('/', '-') + ".properties");
            Files.writeString(
                    file, "mime-type=" + type.getKey() + "\nextension=" + type.getValue() + "\ndescription=Image\n");
            options.addAll(List.of("--file-associations", file.toString()));
        }
        options.addAll(forThisSystem(input.resolveSibling("resources"), args[1]));
        tool("jpackage", options.toArray(String[]::new));
    }

    /** Java, with an archive of those of its classes that a command loads. Without one, every start is far slower. */
    private static Path runtime(Path home, Path jar) throws IOException, InterruptedException {
        tool(
                "jlink",
                "--add-modules",
                MODULES,
                "--strip-debug",
                "--no-header-files",
                "--no-man-pages",
                "--output",
                home.toString());
        String java = home.resolve("bin/java").toString();
        Path classes = home.resolveSibling("classes.txt");
        run(
                java,
                "-XX:DumpLoadedClassList=" + classes,
                "-jar",
                jar.toString(),
                "apply",
                "samples/noisy-coffee.jpg",
                "-f",
                "auto",
                "-o",
                home.resolveSibling("trial.jpg").toString());
        run(java, "-Xshare:dump", "-Xlog:disable", "-XX:SharedClassListFile=" + classes);
        return home;
    }

    private static void tool(String name, String... arguments) throws IOException {
        if (ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments) != 0) {
            throw new IOException(name + " failed");
        }
    }

    private static void run(String... command) throws IOException, InterruptedException {
        if (new ProcessBuilder(command).inheritIO().start().waitFor() != 0) {
            throw new IOException(String.join(" ", command) + " failed");
        }
    }

    private static void remove(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(Files.createDirectories(folder))) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                // Windows deletes no read-only file, and the archive is one.
                file.toFile().setWritable(true);
                Files.delete(file);
            }
        }
    }

    /** jpackage's own word for the version differs from one Java to the next. */
    private static Path debianFiles(Path folder, String version) throws IOException {
        Files.createDirectories(folder);
        for (String name : List.of("control", "postinst", "prerm", "Quell.desktop")) {
            Files.writeString(
                    folder.resolve(name),
                    Files.readString(Path.of(HERE, "linux", name))
                            .replace("QUELL_VERSION", version)
                            .replace("QUELL_TYPES", String.join(";", new TreeMap<>(FILE_TYPES).keySet())));
        }
        return folder;
    }

    private static List<String> forThisSystem(Path resources, String version) throws IOException {
        String system = System.getProperty("os.name");
        if (system.startsWith("Windows")) {
            // A window program has no console, so the command line gets a launcher of its own.
            return List.of(
                    "--type",
                    "msi",
                    "--icon",
                    HERE + "quell.ico",
                    "--win-menu",
                    "--win-dir-chooser",
                    "--win-upgrade-uuid",
                    "7c1f3f0e-5b6d-4c59-9a41-2f8e6d0b7a13",
                    "--add-launcher",
                    "quell-cli=" + HERE + "windows-console.properties");
        }
        if (system.startsWith("Mac")) {
            return List.of(
                    "--type",
                    "dmg",
                    "--icon",
                    HERE + "quell.icns",
                    "--file-associations",
                    HERE + "macos-pdf.properties");
        }
        return List.of(
                "--type",
                "deb",
                "--icon",
                HERE + "quell.png",
                "--linux-shortcut",
                "--linux-app-category",
                "graphics",
                "--resource-dir",
                debianFiles(resources, version).toString());
    }
}
