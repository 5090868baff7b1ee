import java.nio.file.Path;
import org.groupdyn.Data;
import org.groupdyn.GroupDyn;
import org.groupdyn.result.Result;

/** Fits a file with the columns source, time, x and y, and prints what comes next. */
public class Forecast {
    private Forecast() {}

    public static void main(String[] arguments) {
        Data events = Data.of(Path.of(arguments[0]));
        GroupDyn groupDyn = GroupDyn.defaults().set("groups", 2);
        Result fit = groupDyn.fit(events);
        System.out.println(fit.summary());
        groupDyn.analyze(fit.model(), events).forecast(1, 3).forEach(System.out::println);
    }
}
