package dev.lockstep.spec.litmus;

import dev.lockstep.spec.litmus.Program.Op;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/**
 * RC11 by brute force, sharing nothing with the explorer: tries every choice of reads-from and
 * modification order, and keeps those that meet the axioms. A relation is a row of bits an event.
 * As in C++20, only updates carry on a release sequence.
 */
final class Axioms {
  private record Node(int thread, char kind, int place, int value, String mode, Op op) {}

  private final List<Node> nodes = new ArrayList<>();
  private final Set<String> outcomes = new TreeSet<>();
  private final int[] source;
  private final int[] position;

  private Axioms(Program program, int failures) {
    for (int place = 0; place < 3; place++) {
      nodes.add(new Node(-1 - place, 'W', place, 0, "rlx", null));
    }
    int compares = 0;
    for (int thread = 0; thread < program.threads().size(); thread++) {
      for (Op op : program.threads().get(thread)) {
        char kind = op.reads() ? 'R' : op.kind();
        nodes.add(new Node(thread, kind, op.place(), op.value(), op.mode(), op));
        if (op.kind() == 'U' || (op.kind() == 'C' && (failures >> compares++ & 1) == 0)) {
          nodes.add(new Node(thread, 'W', op.place(), op.value(), op.mode(), op));
        }
      }
    }
    source = new int[nodes.size()];
    position = new int[nodes.size()];
  }

  static Set<String> outcomes(Program program) {
    long compares =
        program.threads().stream().flatMap(List::stream).filter(op -> op.kind() == 'C').count();
    Set<String> all = new TreeSet<>();
    for (int failures = 0; failures < 1 << compares; failures++) {
      Axioms axioms = new Axioms(program, failures);
      axioms.assign(3);
      all.addAll(axioms.outcomes);
    }
    return all;
  }

  /** Gives each load a source, and each store a position, from this event on. */
  private void assign(int event) {
    if (event == nodes.size()) {
      if (isConsistent()) {
        outcomes.add(outcome());
      }
      return;
    }
    Node node = nodes.get(event);
    int[] stores = storesTo(node.place);
    if (node.kind == 'F') {
      assign(event + 1);
    }
    for (int i = 0; i < stores.length; i++) {
      int rank = i;
      boolean findsZero = nodes.get(stores[i]).value == 0;
      if (node.kind == 'R' && (node.op.kind() != 'C' || findsZero == isUpdate(event))) {
        source[event] = stores[i];
        assign(event + 1);
      } else if (node.kind == 'W'
          && Arrays.stream(stores).noneMatch(other -> other < event && position[other] == rank)) {
        position[event] = rank;
        assign(event + 1);
      }
    }
  }

  private int[] storesTo(int place) {
    return IntStream.range(0, nodes.size())
        .filter(e -> is(e, 'W') && nodes.get(e).place == place)
        .toArray();
  }

  @SuppressWarnings("ReferenceEquality") // the two halves of one operation
  private boolean isUpdate(int load) {
    return is(load, 'R') && load + 1 < nodes.size() && nodes.get(load + 1).op == nodes.get(load).op;
  }

  private boolean isConsistent() {
    long[] rf = where((a, b) -> is(b, 'R') && source[b] == a);
    long[] mo =
        where((a, b) -> is(a, 'W') && is(b, 'W') && near(a, b) && position[a] < position[b]);
    long[] rb = then(where((a, b) -> is(a, 'R') && source[a] == b), mo);
    long[] po = where((a, b) -> a < b && nodes.get(a).thread == nodes.get(b).thread);
    long[] rmw = where((a, b) -> isUpdate(a) && b == a + 1);
    long[] between = then(rb, mo);
    if (loops(plus(or(po, rf)))
        || IntStream.range(0, rmw.length).anyMatch(a -> (rmw[a] & between[a]) != 0)) {
      return false;
    }
    long[] id = where(Integer::equals);
    long[] fence = where((a, b) -> a.equals(b) && is(a, 'F'));
    long[] release = where((a, b) -> a.equals(b) && !is(a, 'R') && has(a, "rel"));
    long[] acquire = where((a, b) -> a.equals(b) && !is(a, 'W') && has(a, "acq"));
    long[] sequence = or(id, plus(then(rf, rmw)));
    long[] sw =
        then(release, or(id, then(fence, po)), sequence, rf, or(id, then(po, fence)), acquire);
    long[] hb = plus(or(po, sw));
    long[] eco = plus(or(rf, mo, rb));
    long[] away = where((a, b) -> (po[a] >> b & 1) != 0 && !near(a, b));
    long[] hbNear = where((a, b) -> (hb[a] >> b & 1) != 0 && near(a, b));
    long[] scb = or(po, then(away, hb, away), hbNear, mo, rb);
    long[] sc = where((a, b) -> a.equals(b) && has(a, "sc"));
    long[] full = then(sc, fence);
    long[] base = then(or(sc, then(full, hb)), scb, or(sc, then(hb, full)));
    long[] fenced = then(full, or(hb, then(hb, eco, hb)), full);
    return !loops(then(hb, or(id, eco))) && !loops(plus(eco)) && !loops(plus(or(base, fenced)));
  }

  private String outcome() {
    StringBuilder text = new StringBuilder();
    IntStream.range(0, nodes.size())
        .filter(e -> is(e, 'R'))
        .forEach(e -> text.append(nodes.get(source[e]).value));
    text.append('/');
    for (int place = 0; place < 3; place++) {
      int[] stores = storesTo(place);
      Arrays.stream(stores)
          .filter(e -> position[e] == stores.length - 1)
          .forEach(e -> text.append(nodes.get(e).value));
    }
    return text.toString();
  }

  private boolean is(int event, char kind) {
    return nodes.get(event).kind == kind;
  }

  private boolean has(int event, String mode) {
    return nodes.get(event).mode.equals(mode) || nodes.get(event).mode.equals("sc");
  }

  private boolean near(int a, int b) {
    return nodes.get(a).place >= 0 && nodes.get(a).place == nodes.get(b).place;
  }

  private long[] where(BiPredicate<Integer, Integer> related) {
    long[] rows = new long[nodes.size()];
    for (int a = 0; a < rows.length; a++) {
      for (int b = 0; b < rows.length; b++) {
        rows[a] |= related.test(a, b) ? 1L << b : 0;
      }
    }
    return rows;
  }

  private static long[] or(long[]... relations) {
    long[] rows = new long[relations[0].length];
    for (long[] relation : relations) {
      Arrays.setAll(rows, a -> rows[a] | relation[a]);
    }
    return rows;
  }

  private static long[] then(long[] first, long[]... rest) {
    long[] rows = first.clone();
    for (long[] next : rest) {
      for (int a = 0; a < rows.length; a++) {
        long row = 0;
        for (long via = rows[a]; via != 0; via &= via - 1) {
          row |= next[Long.numberOfTrailingZeros(via)];
        }
        rows[a] = row;
      }
    }
    return rows;
  }

  private static long[] plus(long[] relation) {
    long[] longer = or(relation, then(relation, relation));
    return Arrays.equals(longer, relation) ? relation : plus(longer);
  }

  private static boolean loops(long[] relation) {
    return IntStream.range(0, relation.length).anyMatch(a -> (relation[a] >> a & 1) != 0);
  }
}
