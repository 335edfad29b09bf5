package quell.ui.form;

import com.formdev.flatlaf.util.UIScale;
import java.awt.Component;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.swing.DefaultCellEditor;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JScrollPane;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.SwingConstants;
import javax.swing.table.DefaultTableCellRenderer;
import javax.swing.table.DefaultTableModel;
import javax.swing.table.TableCellEditor;
import quell.filter.InvalidStepException;
import quell.filter.Matrix;
import quell.filter.MatrixSetting;
import quell.filter.Numbers;
import quell.image.Region;
import quell.ui.clipboard.Clipboards;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;

/** A grid for typing or pasting a kernel. */
final class MatrixField extends SettingField<Matrix> {
    private static final int CELL_WIDTH = 40;

    private final DefaultTableModel cells = new DefaultTableModel();
    private final JTable grid = new JTable(cells);
    private final JScrollPane scroller = new JScrollPane(grid);
    private final JComboBox<Integer> columns = sides("Columns");
    private final JComboBox<Integer> rows = sides("Rows");
    private boolean filling;

    MatrixField(MatrixSetting setting) {
        super(setting);
        grid.setTableHeader(null);
        grid.setShowGrid(true);
        grid.setCellSelectionEnabled(true);
        grid.setRowHeight(UIScale.scale(26));
        grid.putClientProperty("terminateEditOnFocusLost", true);
        DefaultTableCellRenderer centred = new DefaultTableCellRenderer();
        centred.setHorizontalAlignment(SwingConstants.CENTER);
        grid.setDefaultRenderer(Object.class, centred);
        grid.setDefaultEditor(Object.class, replacingEditor());
        Widgets.bind(grid, JComponent.WHEN_FOCUSED, "menu V", this::paste);
        // Left to the table, these would never reach the dialog.
        Widgets.bind(grid, JComponent.WHEN_FOCUSED, "ENTER", this::enter);
        cells.addTableModelListener(event -> edited());
        columns.addActionListener(event -> resize());
        rows.addActionListener(event -> resize());
        panel().add(Widgets.labelFor(setting.label(), grid), "pushx");
        panel().add(columns, "w 56!");
        panel().add(new JLabel("×"));
        panel().add(rows, "w 56!");
        panel().add(Widgets.button("&Paste", this::paste), "wmin 0");
        panel().add(scroller, "newline 6, span, growx, w " + WIDTH + "!, h 136!");
    }

    private static JComboBox<Integer> sides(String name) {
        return Widgets.named(
                name,
                new JComboBox<>(IntStream.iterate(1, side -> side <= MatrixSetting.LONGEST_SIDE, side -> side + 2)
                        .boxed()
                        .toArray(Integer[]::new)));
    }

    /** Typing into a cell replaces its value, as in a spreadsheet. */
    private static TableCellEditor replacingEditor() {
        JTextField text = new JTextField();
        text.setHorizontalAlignment(SwingConstants.CENTER);
        return new DefaultCellEditor(text) {
            @Override
            public Component getTableCellEditorComponent(
                    JTable table, Object value, boolean selected, int row, int column) {
                super.getTableCellEditorComponent(table, value, selected, row, column);
                text.selectAll();
                return text;
            }
        };
    }

    /** The cells of a kernel copied from a spreadsheet, a paper, a program or a step. */
    static List<List<String>> split(String text) {
        return Arrays.stream(text.replaceFirst("^\\s*kernel\\s*=", "")
                        .replaceAll("[\\[({]", " ")
                        .split("[;\\r\\n\\])}]+"))
                .map(row -> row.replaceAll("^[\\s,]+|[\\s,]+$", ""))
                .filter(row -> !row.isEmpty())
                // Where white space alone parts the values, a comma is a decimal one.
                .map(row -> List.of(row.split(row.matches("(?s).*[^,\\s]\\s+[^,\\s].*") ? "\\s+" : "\\s*,\\s*", -1)))
                .toList();
    }

    private void paste() {
        List<List<String>> pasted = split(Clipboards.text());
        if (pasted.isEmpty()) {
            Messages.inform(grid, "Paste", "There is no text on the clipboard. Copy rows of numbers first.");
            return;
        }
        try {
            display(setting().parse(join(pasted), warning -> {}));
            changed();
        } catch (InvalidStepException unfit) {
            Messages.error(grid, "Paste", Messages.explain(unfit));
        }
    }

    private void enter() {
        if (grid.isEditing()) {
            finishEditing();
        } else {
            grid.getRootPane().getDefaultButton().doClick();
        }
    }

    private static String join(List<List<String>> table) {
        return table.stream()
                .map(row -> row.stream()
                        .map(cell ->
                                cell.isBlank() ? "0" : cell.replace(',', '.').replace(';', '?'))
                        .collect(Collectors.joining(",")))
                .collect(Collectors.joining(";"));
    }

    private List<List<String>> centredIn(int width, int height) {
        int left = (cells.getColumnCount() - width) / 2;
        int top = (cells.getRowCount() - height) / 2;
        Region filled = Region.ofSize(cells.getColumnCount(), cells.getRowCount());
        return IntStream.range(top, top + height)
                .mapToObj(y -> IntStream.range(left, left + width)
                        .mapToObj(x ->
                                filled.contains(x, y) ? cells.getValueAt(y, x).toString() : "0")
                        .toList())
                .toList();
    }

    private void resize() {
        if (!filling) {
            finishEditing();
            fill(centredIn(2 * columns.getSelectedIndex() + 1, 2 * rows.getSelectedIndex() + 1));
            changed();
        }
    }

    private void edited() {
        if (!filling) {
            changed();
        }
    }

    private void fill(List<List<String>> table) {
        filling = true;
        grid.removeEditor();
        int width = table.get(0).size();
        cells.setDataVector(table.stream().map(List::toArray).toArray(Object[][]::new), new Object[width]);
        columns.setSelectedItem(width);
        rows.setSelectedItem(table.size());
        grid.setAutoResizeMode(width * CELL_WIDTH > WIDTH ? JTable.AUTO_RESIZE_OFF : JTable.AUTO_RESIZE_ALL_COLUMNS);
        grid.getColumnModel()
                .getColumns()
                .asIterator()
                .forEachRemaining(column -> column.setPreferredWidth(UIScale.scale(CELL_WIDTH)));
        filling = false;
    }

    @Override
    Matrix read(Consumer<String> warnings) {
        return setting().parse(join(centredIn(cells.getColumnCount(), cells.getRowCount())), warnings);
    }

    @Override
    void display(Matrix value) {
        fill(value.rows().stream()
                .map(row -> row.stream().map(Numbers::format).toList())
                .toList());
    }

    @Override
    void finishEditing() {
        if (grid.isEditing()) {
            grid.getCellEditor().stopCellEditing();
        }
    }

    @Override
    JComponent input() {
        return scroller;
    }
}
