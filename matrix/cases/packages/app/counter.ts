import { defineStore } from 'pinia';
import { ref } from 'vue';

export const report = (count: number) => `saved ${count}`;

export const useCounter = defineStore('counter', () => {
  const count = ref(0);
  const save = () => report(count.value);
  function increment(): string {
    count.value++;
    return save();
  }
  return { count, increment, save };
});

export const saveNow = () => useCounter().save();
