package quell.ui.batch;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JProgressBar;
import javax.swing.JScrollPane;
import javax.swing.JTable;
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
import quell.engine.Job;
import quell.recipe.Edit;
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
    private volatile double done;
    private @Nullable Job running;

    private BatchDialog(Component parent, Preferences preferences, List<Edit> history) {
        super(parent, "Batch");
        form = new BatchForm(preferences, history);
        JTable table = Widgets.named("Outcomes", new JTable(outcomes) {
            @Override
            public @Nullable String getToolTipText(MouseEvent event) {
                int row = rowAtPoint(event.getPoint());
                return row < 0 ? null : Texts.plain(outcomes.getValueAt(row, 1));
            }
        });
        table.setDefaultRenderer(Object.class, new DefaultTableCellRenderer() {
            @Override
            protected void setValue(Object text) {
                super.setValue(text);
                setForeground(UIManager.getColor(
                        String.valueOf(text).startsWith(OutcomeTable.FAILED)
                                ? "Quell.problemForeground"
                                : "Table.foreground"));
            }
        });
        table.setRowSelectionAllowed(false);
        table.setFocusable(false);
        ((JLabel) table.getTableHeader().getDefaultRenderer()).setHorizontalAlignment(SwingConstants.LEADING);
        table.getTableHeader().setReorderingAllowed(false);
        table.getColumnModel().getColumn(1).setPreferredWidth(UIScale.scale(260));
        progress.setVisible(false);
        JPanel content = Widgets.panel("insets 14, wrap, gapy 10, hidemode 3", "[620::,grow,fill]", "");
        content.add(form);
        content.add(new JScrollPane(table), "h 80:200:, push, grow");
        content.add(progress);
        content.add(status, "split, wmin 0, growx");
        content.add(start, "tag ok, growx 0");
        content.add(close, "tag cancel, growx 0");
        setContentPane(content);
    }

    /** {@code history} is the active document's, which is offered first. */
    public static void show(Component parent, Preferences preferences, List<Edit> history) {
        BatchDialog dialog = new BatchDialog(parent, preferences, history);
        dialog.open();
        dialog.stop();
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
        status.setText(outcomes.summary());
    }

    private void setRunning(@Nullable Job job) {
        running = job;
        done = 0;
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
        status.setText(outcomes.getRowCount() == 0 ? "Looking for images…" : outcomes.summary());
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
