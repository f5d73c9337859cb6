import type { ReactNode, Ref } from 'react';
import { createElement, forwardRef, memo } from 'react';

export const Badge = memo(({ count }: { count: number }) => `${count} new`);

export const Field = forwardRef(function Field({ name }: { name: string }, ref: Ref<HTMLElement>) {
  return createElement('b', { ref }, name);
});

export const Both = memo(forwardRef((_props, _ref) => 'both'));

export const Frame = ({ children }: { title: string; children?: ReactNode }) => children;
