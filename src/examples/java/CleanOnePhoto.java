import java.io.IOException;
import java.nio.file.Path;
import quell.api.QuellImage;

/** Denoises the file that the first argument names into the one that the second names. */
public final class CleanOnePhoto {
    private CleanOnePhoto() {}

    public static void main(String[] args) throws IOException {
        QuellImage photo = QuellImage.read(Path.of(args[0]));
        QuellImage clean = photo.apply("auto", "unsharp amount=0.3");
        System.out.println(clean.measureAgainst(photo));
        clean.write(Path.of(args[1]));
    }
}
