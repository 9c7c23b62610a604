package pelorus.broker;

import java.lang.reflect.Field;

/** Reaches the fields of Moquette's that it offers no way to. */
final class Internals {
    private static final String OTHER_VERSION = "Moquette is not the version that this bundle was written for";

    private Internals() {}

    static Object get(Object owner, String name) {
        try {
            return field(owner, name).get(owner);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(OTHER_VERSION, e);
        }
    }

    static void set(Object owner, String name, Object value) {
        try {
            field(owner, name).set(owner, value);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(OTHER_VERSION, e);
        }
    }

    private static Field field(Object owner, String name) throws NoSuchFieldException {
        Field field = owner.getClass().getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }
}
