import java.util.Arrays;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** The trials of trials.ts that mean something where threads share their objects. */
public class JdkTrial {
  static final long PHASE_NANOS = 1_000_000_000;

  record Order(int id, String item, double price, int count, boolean paid) {}

  record Bill(int id, String item, double total) {}

  public static void main(String[] args) throws Exception {
    System.out.println(switch (args[0]) {
      case "tiny" -> "{\"rate\":" + rate(pool(2), 20_000, n -> n + 1) + "}";
      case "eight" -> "{\"rate\":" + rate(pool(8), 20_000, n -> n + 1) + "}";
      case "object" -> "{\"rate\":" + objects() + "}";
      case "latency" -> latency();
      case "10us" -> "{\"speedup\":" + speedup(10_000, 10) + "}";
      case "1ms" -> "{\"speedup\":" + speedup(300, 1000) + "}";
      case "start" -> "{\"ms\":" + firstResult() + "}";
      case "million" -> "{\"short\":" + rate(pool(2), 100_000, n -> n + 1)
          + ",\"long\":" + rate(pool(2), 1_000_000, n -> n + 1) + "}";
      default -> throw new IllegalArgumentException("No such trial: " + args[0]);
    });
    System.exit(0);
  }

  static ExecutorService pool(int threads) {
    return Executors.newFixedThreadPool(threads);
  }

  static void check(Object actual, Object expected) {
    if (actual.equals(expected)) return;
    System.err.println("Expected " + expected + ", received " + actual);
    System.exit(1);
  }

  /** The mean of the nanoseconds that a pass reports. */
  static double phase(Callable<Long> pass) throws Exception {
    long total = 0;
    int passes = 0;
    for (; total < PHASE_NANOS; passes++) total += pass.call();
    return (double) total / passes;
  }

  static double rate(ExecutorService pool, int count, IntFunction<Object> work) throws Exception {
    Object[] answers = IntStream.range(0, count).mapToObj(work).toArray();
    Callable<Long> pass = () -> {
      Future<?>[] futures = new Future<?>[count];
      Object[] results = new Object[count];
      long start = System.nanoTime();
      for (int i = 0; i < count; i++) {
        int index = i;
        futures[i] = pool.submit(() -> work.apply(index));
      }
      for (int i = 0; i < count; i++) results[i] = futures[i].get();
      long elapsed = System.nanoTime() - start;
      for (int i = 0; i < count; i++) check(results[i], answers[i]);
      return elapsed;
    };
    phase(pass);
    return count * 1e9 / phase(pass);
  }

  static double objects() throws Exception {
    Order[] orders = new Order[20_000];
    Arrays.setAll(orders, id -> new Order(id, "item-" + id % 100, 9.75, id % 7, id % 2 == 0));
    return rate(pool(2), orders.length, index -> {
      Order order = orders[index];
      return new Bill(order.id(), order.item(), order.price() * order.count());
    });
  }

  static String latency() throws Exception {
    ExecutorService pool = pool(2);
    long[] nanos = new long[5000];
    Callable<Long> pass = () -> {
      for (int i = 0; i < nanos.length; i++) {
        int n = i;
        long start = System.nanoTime();
        int result = pool.submit(() -> n + 1).get();
        nanos[i] = System.nanoTime() - start;
        check(result, n + 1);
      }
      return Arrays.stream(nanos).sum();
    };
    phase(pass);
    phase(pass);
    Arrays.sort(nanos);
    return "{\"median\":" + nanos[nanos.length / 2] / 1e3
        + ",\"p99\":" + nanos[nanos.length * 99 / 100] / 1e3 + "}";
  }

  static int spin(int steps) {
    int state = steps | 1;
    for (int step = 0; step < steps; step++) {
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
    }
    return state >>> 8;
  }

  /** The nanoseconds that a plain loop takes over `count` calls of spin. */
  static long loop(int count, int steps) {
    int[] results = new int[count];
    long start = System.nanoTime();
    for (int i = 0; i < count; i++) results[i] = spin(steps + i % 4);
    long elapsed = System.nanoTime() - start;
    check(results[0], spin(steps));
    return elapsed;
  }

  static double speedup(int count, int microseconds) throws Exception {
    long fastest = Long.MAX_VALUE;
    for (int i = 0; i < 100; i++) fastest = Math.min(fastest, loop(100, 1000));
    int steps = (int) (microseconds * 1e8 / fastest);
    double loopRate = count * 1e9 / phase(() -> loop(count, steps));
    return rate(pool(2), count, i -> spin(steps + i % 4)) / loopRate;
  }

  static double firstResult() throws Exception {
    long start = System.nanoTime();
    check(pool(2).submit(() -> 1 + 1).get(), 2);
    return (System.nanoTime() - start) / 1e6;
  }
}
