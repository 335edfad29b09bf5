import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.spi.ToolProvider;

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
            "webp");

    private Installer() {}

    public static void main(String[] args) throws IOException {
        Path build = Path.of(args[0]);
        Path input = Files.createDirectories(build.resolve("installer/input"));
        Files.copy(build.resolve("quell.jar"), input.resolve("quell.jar"), StandardCopyOption.REPLACE_EXISTING);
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
                "--add-modules",
                "java.desktop,java.logging,java.prefs,"
                        + "jdk.accessibility,jdk.charsets,jdk.incubator.vector,jdk.management",
                // The launcher does not read the manifest, which has the first two.
                "--java-options",
                "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED",
                "--java-options",
                "--enable-native-access=ALL-UNNAMED",
                "--java-options",
                "-XX:MaxRAMPercentage=70"));
        for (Map.Entry<String, String> type : new TreeMap<>(FILE_TYPES).entrySet()) {
            Path file = input.resolveSibling(type.getKey().replace('/', '-') + ".properties");
            Files.writeString(
                    file, "mime-type=" + type.getKey() + "\nextension=" + type.getValue() + "\ndescription=Image\n");
            options.addAll(List.of("--file-associations", file.toString()));
        }
        options.addAll(forThisSystem());
        System.exit(ToolProvider.findFirst("jpackage")
                .orElseThrow()
                .run(System.out, System.err, options.toArray(String[]::new)));
    }

    private static List<String> forThisSystem() {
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
            return List.of("--type", "dmg", "--icon", HERE + "quell.icns");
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
                HERE + "linux");
    }
}
