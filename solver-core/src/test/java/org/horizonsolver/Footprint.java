package org.horizonsolver;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Supplier;

/** Measures what a solve allocates beyond its result, on a JVM with compressed references. */
public final class Footprint {
  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private Footprint() {}

  /** The least over a few solves, since the JVM may load a class in any one. */
  public static long beyondResult(Supplier<Result> solve) {
    long least = Long.MAX_VALUE;
    Result earlier = solve.get();
    for (int repeat = 0; repeat < 4; repeat++) {
      long before = THREADS.getCurrentThreadAllocatedBytes();
      Result result = solve.get();
      long allocated = THREADS.getCurrentThreadAllocatedBytes() - before;
      Set<Object> shared = Collections.newSetFromMap(new IdentityHashMap<>());
      bytesOf(earlier, shared);
      least = Math.min(least, allocated - bytesOf(result, shared));
      earlier = result;
    }
    return least;
  }

  private static long bytesOf(Object object, Set<Object> seen) {
    if (object == null || !seen.add(object)) {
      return 0;
    }
    Class<?> type = object.getClass();
    if (type.isArray()) {
      return aligned(16 + Array.getLength(object) * widthOf(type.getComponentType()));
    } else if (!type.getName().startsWith("org.horizonsolver") || type.isEnum()) {
      return 0;
    }
    long own = 12;
    long reached = 0;
    for (Field field : type.getDeclaredFields()) {
      if (!Modifier.isStatic(field.getModifiers())) {
        own += widthOf(field.getType());
        reached += field.getType().isPrimitive() ? 0 : bytesOf(valueOf(field, object), seen);
      }
    }
    return aligned(own) + reached;
  }

  private static Object valueOf(Field field, Object object) {
    try {
      field.setAccessible(true);
      return field.get(object);
    } catch (IllegalAccessException e) {
      throw new AssertionError(e);
    }
  }

  private static long widthOf(Class<?> type) {
    return type == double.class || type == long.class ? 8 : type == boolean.class ? 1 : 4;
  }

  private static long aligned(long bytes) {
    return (bytes + 7) & -8;
  }
}
