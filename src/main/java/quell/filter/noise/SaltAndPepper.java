package quell.filter.noise;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Consumer;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.PixelRule;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Numbers;
import quell.filter.Page;
import quell.filter.SeedSetting;
import quell.filter.Setting;
import quell.filter.Step;
import quell.filter.SwitchSetting;

/** Impulse noise. With no pepper it is the spot noise of the older literature. */
public final class SaltAndPepper extends LocalFilter {
    private static final NumberSetting SALT =
            NumberSetting.decimal("salt", "Salt", 0.05, 0, 1, "The share of pixels that turn white.");
    private static final NumberSetting PEPPER = NumberSetting.decimal(
            "pepper", "Pepper", 0.05, 0, 1, "The share that turn black. With the salt, at most 1.");
    private static final SwitchSetting PER_CHANNEL = new SwitchSetting(
            "per-channel", "Each channel by itself", false, "Makes coloured specks on a colour image.");

    public SaltAndPepper() {
        super(
                "salt-pepper",
                "Salt & Pepper",
                "Sets random pixels to white or black, like dust or dead sensor cells.",
                SALT,
                PEPPER,
                PER_CHANNEL,
                SeedSetting.SEED);
    }

    @Override
    public List<Setting<?>> colourSettings() {
        return List.of(PER_CHANNEL);
    }

    @Override
    public double limit(NumberSetting setting, Step step) {
        return setting.equals(PEPPER)
                ? BigDecimal.ONE.subtract(BigDecimal.valueOf(step.get(SALT))).doubleValue()
                : setting.max();
    }

    @Override
    public Step reconcile(Step step, Consumer<String> warnings) {
        double room = limit(PEPPER, step);
        if (step.get(PEPPER) <= room) {
            return step;
        }
        warnings.accept("salt and pepper add up to more than 1, so pepper was lowered to " + Numbers.format(room));
        return step.with(PEPPER, room);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        PixelRandom random = new PixelRandom(step, page);
        double salt = step.get(SALT);
        double either = salt + step.get(PEPPER);
        boolean perChannel = step.get(PER_CHANNEL);
        double white = page.image().scale().white();
        PixelRule rule = (in, x, y, c) -> {
            double draw = random.uniform(x, y, perChannel ? c : 0);
            return draw >= either ? in.value(x, y, c) : draw < salt ? white : 0;
        };
        return rule.passes(0);
    }
}
