// SPDX-License-Identifier: Apache-2.0
package io.gaterr.ranking;

import java.util.Arrays;
import java.util.Objects;

/**
 * A set of the 64-bit keys that {@link Words} gives, with no boxing. Keys are numbered in the order of their adding,
 * so an array beside the set makes it a map.
 */
public final class KeySet {
    public static final int ABSENT = -1;

    private long[] keys;

    /** Open addressing, at most a quarter full. A slot holds a key's number plus one. */
    private int[] slots;

    private int size;

    /** @param expected how many keys it takes before it has to grow */
    public KeySet(int expected) {
        keys = new long[Integer.highestOneBit(Math.max(2, expected) * 2 - 1)];
        slots = new int[4 * keys.length];
    }

    /** Gives the key's number, whether or not the key is new. */
    public int add(long key) {
        int slot = slotOf(key);
        if (slots[slot] == 0) {
            if (size == keys.length) {
                grow();
                slot = slotOf(key);
            }
            keys[size++] = key;
            slots[slot] = size;
        }
        return slots[slot] - 1;
    }

    /** The key's number, or {@link #ABSENT}. */
    public int indexOf(long key) {
        return slots[slotOf(key)] - 1;
    }

    public boolean contains(long key) {
        return indexOf(key) != ABSENT;
    }

    public long get(int index) {
        return keys[Objects.checkIndex(index, size)];
    }

    public int size() {
        return size;
    }

    private int slotOf(long key) {
        int mask = slots.length - 1;
        int slot = (int) (key >>> Integer.SIZE) & mask;
        while (slots[slot] != 0 && keys[slots[slot] - 1] != key) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private void grow() {
        keys = Arrays.copyOf(keys, 2 * size);
        slots = new int[2 * slots.length];
        for (int i = 0; i < size; i++) {
            slots[slotOf(keys[i])] = i + 1;
        }
    }
}
