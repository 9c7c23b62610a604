package pelorus.estimator.sound;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import pelorus.api.Settings;

/** A line of sensors in a medium, with its sample rate. */
record Line(List<Double> positionsM, double speedMPerS, double rateHz) {
    static Line even(int sensors, double spacingM) {
        return at(IntStream.range(0, sensors)
                .mapToDouble(sensor -> sensor * spacingM)
                .toArray());
    }

    static Line at(double... positionsM) {
        return new Line(Arrays.stream(positionsM).boxed().toList(), 343, 16000);
    }

    int sensors() {
        return positionsM.size();
    }

    Settings settings() {
        String positions = positionsM.stream().map(String::valueOf).collect(Collectors.joining(","));
        return new Settings(Map.of("array.positions", positions, "array.speed", String.valueOf(speedMPerS)));
    }
}
