package quell.ui.batch;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.KeyboardFocusManager;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import javax.swing.JButton;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.ListSelectionModel;
import javax.swing.SwingConstants;
import javax.swing.SwingUtilities;
import javax.swing.Timer;
import javax.swing.UIManager;
import javax.swing.table.DefaultTableCellRenderer;
import org.jspecify.annotations.Nullable;
import quell.batch.Batch;
import quell.batch.Outcome;
import quell.batch.Planner;
import quell.batch.Task;
import quell.disk.Identity;
import quell.engine.Job;
import quell.io.Origin;
import quell.recipe.Edit;
import quell.ui.help.GuideWindow;
import quell.ui.help.Manual;
import quell.ui.preferences.Preferences;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.widget.ModalDialog;
import quell.ui.widget.Widgets;
import quell.ui.work.Background;

/** Runs steps over a folder, and shows how each file ended. While it runs, closing only stops it. */
public final class BatchDialog extends ModalDialog {
    private static final int STEPS = 1000;

    private final BatchForm form;
    private final OutcomeTable outcomes = new OutcomeTable();
    private final JProgressBar progress = Widgets.named("Progress", new JProgressBar(0, STEPS));
    private final JLabel status = Widgets.named("Status", new JLabel(" "));
    private final JButton start = defaultButton("Start", this::start);
    private final JButton close = Widgets.button("Close", this::dismiss);
    private final Timer ticker = new Timer(100, event -> showProgress());
    private final JButton openResults = Widgets.button("Op&en Results", this::openResults);
    private List<Path> toOpen = List.of();
    private long began;
    private volatile double done;
    private @Nullable Job running;

    private BatchDialog(Component parent, Preferences preferences, List<Edit> history, List<Path> files) {
        super(parent, "Batch");
        form = new BatchForm(preferences, history, files);
        openResults.setVisible(false);
        progress.setVisible(false);
        JPanel content = Widgets.panel("insets 14, wrap, gapy 10, hidemode 3", "[720::,grow,fill]", "");
        content.add(form);
        content.add(new JScrollPane(table()), "h 80:200:, push, grow");
        content.add(progress);
        content.add(status, "split, wmin 0, growx");
        content.add(openResults, "growx 0");
        content.add(start, "tag ok, growx 0");
        content.add(close, "tag cancel, growx 0");
        setContentPane(content);
        GuideWindow.bind(this, Manual.GUIDE + "#forty-photos-from-one-evening");
    }

    private JTable table() {
        JTable table = Widgets.named("Outcomes", new JTable(outcomes) {
            @Override
            public @Nullable String getToolTipText(MouseEvent event) {
                int row = rowAtPoint(event.getPoint());
                String text = row < 0 ? "" : outcomes.getValueAt(row, Math.max(1, columnAtPoint(event.getPoint())));
                return text.isEmpty() ? null : Texts.plain(text);
            }
        });
        table.setDefaultRenderer(Object.class, new DefaultTableCellRenderer() {
            @Override
            public Component getTableCellRendererComponent(
                    JTable owner, Object text, boolean selected, boolean focused, int row, int column) {
                Component cell = super.getTableCellRendererComponent(owner, text, selected, focused, row, column);
                if (selected) {
                    return cell;
                }
                setForeground(UIManager.getColor(
                        String.valueOf(text).startsWith(OutcomeTable.FAILED)
                                ? "Quell.problemForeground"
                                : "Table.foreground"));
                return cell;
            }
        });
        table.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
        // Left to the table, Tab would never lead out of it.
        table.setFocusTraversalKeys(KeyboardFocusManager.FORWARD_TRAVERSAL_KEYS, null);
        table.setFocusTraversalKeys(KeyboardFocusManager.BACKWARD_TRAVERSAL_KEYS, null);
        table.addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent event) {
                if (event.getClickCount() == 2) {
                    compare(table.rowAtPoint(event.getPoint()));
                }
            }
        });
        Widgets.bind(table, JComponent.WHEN_FOCUSED, "ENTER", () -> compare(table.getSelectedRow()));
        ((JLabel) table.getTableHeader().getDefaultRenderer()).setHorizontalAlignment(SwingConstants.LEADING);
        table.getTableHeader().setReorderingAllowed(false);
        table.getColumnModel().getColumn(1).setPreferredWidth(UIScale.scale(170));
        table.getColumnModel().getColumn(2).setPreferredWidth(UIScale.scale(260));
        return table;
    }

    /** {@code history} is the active document's, which is offered first. Returns the results to open, if any. */
    public static List<Path> show(Component parent, Preferences preferences, List<Edit> history, List<Path> files) {
        BatchDialog dialog = new BatchDialog(parent, preferences, history, files);
        dialog.open();
        dialog.stop();
        return dialog.toOpen;
    }

    private void openResults() {
        toOpen = outcomes.written();
        dispose();
    }

    private void compare(int row) {
        outcomes.result(row).ifPresent(outcome -> {
            Path input = outcome.task().input();
            Path result = outcome.written().get(0);
            BeforeAfterDialog.show(
                    this, Identity.isSameFile(input, result) ? Origin.latestBackup(input) : input, result);
        });
    }

    private void start() {
        Optional<String> lack = form.check();
        if (lack.isPresent()) {
            status.setText(lack.get());
            return;
        }
        form.remember();
        Background.Work<Planner.Plan> planning = form.planning();
        Batch batch = form.batch();
        Job started = Job.create().withProgress(share -> done = share);
        setRunning(started);
        Background.run(
                started,
                job -> {
                    Planner.Plan plan = planning.run(job);
                    SwingUtilities.invokeLater(() -> outcomes.start(plan));
                    batch.run(plan.tasks(), job, tableUpdater());
                    return plan;
                },
                plan -> finish(),
                failure -> {
                    finish();
                    if (!(failure instanceof CancellationException) && isShowing()) {
                        status.setText(" ");
                        Messages.error(this, "Batch", Messages.explain(failure));
                    }
                });
    }

    private Batch.Listener tableUpdater() {
        return new Batch.Listener() {
            @Override
            public void began(Task task) {
                SwingUtilities.invokeLater(() -> outcomes.begin(task));
            }

            @Override
            public void ended(Outcome outcome) {
                SwingUtilities.invokeLater(() -> outcomes.record(outcome));
            }
        };
    }

    private void finish() {
        setRunning(null);
        outcomes.stop();
        boolean any = !outcomes.written().isEmpty();
        status.setText(outcomes.summary() + (any ? ". Double-click a row to compare." : ""));
        openResults.setVisible(any);
    }

    private void setRunning(@Nullable Job job) {
        running = job;
        done = 0;
        began = System.nanoTime();
        openResults.setVisible(false);
        start.setEnabled(job == null);
        close.setText(job == null ? "Close" : "Stop");
        progress.setValue(0);
        progress.setVisible(job != null);
        if (job == null) {
            ticker.stop();
        } else {
            ticker.start();
        }
    }

    private void showProgress() {
        progress.setValue((int) (done * STEPS));
        status.setText(
                outcomes.getRowCount() == 0
                        ? "Looking for images…"
                        : outcomes.summary() + Texts.timeLeft(System.nanoTime() - began, done));
    }

    @Override
    protected void dismiss() {
        if (running == null) {
            dispose();
        }
        stop();
    }

    private void stop() {
        if (running != null) {
            running.cancel();
        }
    }
}
