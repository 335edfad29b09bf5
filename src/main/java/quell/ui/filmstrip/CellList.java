package quell.ui.filmstrip;

import java.awt.Dimension;
import java.awt.Graphics;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javax.swing.AbstractListModel;
import javax.swing.JList;
import javax.swing.SwingUtilities;
import quell.ui.widget.Widgets;

/** A row of cells, of any length. A plain click or Enter chooses one; with Ctrl or Shift, clicks only select. */
final class CellList extends JList<Cell> {
    private final Thumbnails thumbnails;
    private CellView view = new CellView();
    private int current = -1;

    CellList(Function<Cell, CellView.State> states, Consumer<Cell> onChosen, BooleanSupplier mustWait) {
        thumbnails = new Thumbnails(this::inView, mustWait, this::repaint);
        Widgets.named("Filmstrip", this);
        setLayoutOrientation(HORIZONTAL_WRAP);
        setVisibleRowCount(1);
        Dimension size = CellView.size(this);
        setFixedCellWidth(size.width);
        setFixedCellHeight(size.height);
        setCellRenderer((list, cell, index, selected, focused) ->
                view.of(cell, thumbnails, states.apply(cell), index == current).coloured(list, selected, focused));
        addMouseListener(new MouseAdapter() {
            @Override
            public void mouseClicked(MouseEvent event) {
                int index = locationToIndex(event.getPoint());
                if (SwingUtilities.isLeftMouseButton(event)
                        && event.getModifiersEx() == 0
                        && event.getClickCount() == 1
                        && index >= 0
                        && getCellBounds(index, index).contains(event.getPoint())) {
                    onChosen.accept(getModel().getElementAt(index));
                }
            }
        });
        Widgets.bind(
                this,
                WHEN_FOCUSED,
                "ENTER",
                () -> Optional.ofNullable(getSelectedValue()).ifPresent(onChosen));
    }

    @Override
    public void updateUI() {
        super.updateUI();
        // It is in no window, so no change of theme would reach it.
        view = new CellView();
    }

    Thumbnails thumbnails() {
        return thumbnails;
    }

    /** Cells are made as they are asked for. */
    void setCells(int count, IntFunction<Cell> cells) {
        current = -1;
        setModel(new AbstractListModel<>() {
            @Override
            public int getSize() {
                return count;
            }

            @Override
            public Cell getElementAt(int index) {
                return cells.apply(index);
            }
        });
    }

    /** Marks the cell that is on the canvas, or with −1 none. */
    void setCurrent(int index) {
        if (index != current) {
            current = index;
            if (index >= 0 && !isSelectedIndex(index)) {
                setSelectedIndex(index);
            }
            // Once the list has been laid out.
            SwingUtilities.invokeLater(() -> ensureIndexIsVisible(current));
            repaint();
        }
    }

    private List<Cell> inView() {
        return !isShowing() || getFirstVisibleIndex() < 0
                ? List.of()
                : IntStream.rangeClosed(getFirstVisibleIndex(), getLastVisibleIndex())
                        .mapToObj(getModel()::getElementAt)
                        .toList();
    }

    @Override
    protected void paintComponent(Graphics graphics) {
        super.paintComponent(graphics);
        thumbnails.fill();
    }
}
