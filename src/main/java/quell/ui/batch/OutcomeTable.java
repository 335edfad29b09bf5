package quell.ui.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import javax.swing.table.AbstractTableModel;
import quell.batch.Outcome;
import quell.batch.Planner;
import quell.batch.Task;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.ui.text.Texts;

/** The files of a batch, each with how it ended and what the steps found. */
final class OutcomeTable extends AbstractTableModel {
    static final String FAILED = "Failed: ";

    private static final List<String> HEADINGS = List.of("File", "Outcome", "Findings");
    private static final String WAITING = "Waiting";
    private static final String WORKING = "Working…";

    private final List<String> files = new ArrayList<>();
    private final List<String> outcomes = new ArrayList<>();
    private final Map<Task, Integer> rows = new HashMap<>();
    private final Map<Integer, Outcome> results = new TreeMap<>();
    private int skipped;
    private int failed;

    void start(Planner.Plan plan) {
        files.clear();
        outcomes.clear();
        rows.clear();
        results.clear();
        skipped = 0;
        failed = plan.problems().size();
        for (FileProblem problem : plan.problems()) {
            files.add("");
            outcomes.add(FAILED + problem.getMessage());
        }
        for (Task task : plan.tasks()) {
            rows.put(task, files.size());
            files.add(FileNames.name(task.input()));
            outcomes.add(WAITING);
        }
        fireTableDataChanged();
    }

    void begin(Task task) {
        show(task, WORKING);
    }

    void record(Outcome outcome) {
        switch (outcome.status()) {
            case DONE -> results.put(Objects.requireNonNull(rows.get(outcome.task())), outcome);
            case EXISTS -> skipped++;
            case FAILED -> failed++;
        }
        show(outcome.task(), describe(outcome));
    }

    private void show(Task task, String text) {
        int row = Objects.requireNonNull(rows.get(task));
        outcomes.set(row, text);
        fireTableRowsUpdated(row, row);
    }

    private static String describe(Outcome outcome) {
        return switch (outcome.status()) {
            case DONE ->
                "Done" + savedAs(outcome.task())
                        + (outcome.warnings().isEmpty() ? "" : ", but " + String.join("; ", outcome.warnings()));
            case EXISTS -> "Skipped: the result exists already";
            case FAILED -> FAILED + Objects.requireNonNull(outcome.problem()).reason();
        };
    }

    private static String savedAs(Task task) {
        String name = FileNames.name(task.output());
        return task.renamed() || name.equals(FileNames.name(task.input())) ? "" : ", as " + name;
    }

    /** Marks the files that did not end. */
    void stop() {
        outcomes.replaceAll(outcome -> outcome.equals(WAITING) || outcome.equals(WORKING) ? "Stopped" : outcome);
        fireTableDataChanged();
    }

    /** Empty unless that row's file is done. */
    Optional<Outcome> result(int row) {
        return Optional.ofNullable(results.get(row));
    }

    List<Path> written() {
        return results.values().stream()
                .flatMap(outcome -> outcome.written().stream())
                .toList();
    }

    String summary() {
        if (files.isEmpty()) {
            return "There are no images in that folder.";
        }
        return results.size() + " of " + Texts.count(files.size(), "file") + " done"
                + (skipped > 0 ? ", " + skipped + " skipped" : "") + (failed > 0 ? ", " + failed + " failed" : "");
    }

    @Override
    public int getRowCount() {
        return files.size();
    }

    @Override
    public int getColumnCount() {
        return HEADINGS.size();
    }

    @Override
    public String getColumnName(int column) {
        return HEADINGS.get(column);
    }

    @Override
    public String getValueAt(int row, int column) {
        return column < 2
                ? (column == 0 ? files : outcomes).get(row)
                : result(row).stream()
                        .flatMap(outcome -> outcome.findings().stream())
                        .map(found -> found.substring(found.indexOf(": ") + 2))
                        .collect(Collectors.joining(" "));
    }
}
