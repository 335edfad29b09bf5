package quell.kernel;

import java.util.Optional;

/** Finds the vector kernels, which need the incubating Vector API and are therefore never linked to directly. */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";
    private static final boolean AVAILABLE = load();

    private VectorModule() {}

    /** An instance of the named class in {@code quell.kernel.vector}, if this JVM can run it. */
    static <K> Optional<K> create(String simpleName, Class<K> type) {
        if (!AVAILABLE) {
            return Optional.empty();
        }
        try {
            return Optional.of(Class.forName("quell.kernel.vector." + simpleName)
                    .asSubclass(type)
                    .getConstructor()
                    .newInstance());
        } catch (ReflectiveOperationException | LinkageError incompatibleApi) {
            return Optional.empty();
        }
    }

    static void prepare() {
        try {
            if (AVAILABLE) {
                Class.forName("quell.kernel.vector.Species");
            }
        } catch (ClassNotFoundException | LinkageError incompatibleApi) {
            // Each family finds that out for itself, and stays plain.
        }
    }

    private static boolean load() {
        try {
            Module vectors = ModuleLayer.boot().findModule(NAME).orElse(null);
            if (vectors == null) {
                // A manifest cannot say --add-modules, but it can export this internal loader to us.
                vectors = (Module) Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, NAME);
            }
            VectorModule.class.getModule().addReads(vectors);
            return true;
        } catch (ReflectiveOperationException | RuntimeException | LinkageError unavailable) {
            return false;
        }
    }
}
