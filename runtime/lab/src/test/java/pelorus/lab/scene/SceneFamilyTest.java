package pelorus.lab.scene;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SceneFamilyTest {
    @ParameterizedTest
    @EnumSource(SceneFamily.class)
    void aSeedDrawsTheWholeScene(SceneFamily family) {
        assertThat(family.draw(5).samples())
                .isEqualTo(family.draw(5).samples())
                .isNotEqualTo(family.draw(6).samples());
    }
}
