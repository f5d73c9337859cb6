/** @jsxRuntime automatic */
import { forwardRef, memo } from 'react';
import type { ReactNode } from 'react';

export const Chart = ({ title }: { title: string; wide?: boolean }) => <svg>{title}</svg>;
export const Row = memo(({ id }: { id: number; onClick?: () => void }) => <li>{id}</li>);
export const Field = forwardRef(({ name }: { name: string }, _ref) => <input name={name} />);
export const Card = ({ children }: { children: ReactNode; footer?: ReactNode }) => children;

export function Page({ ids }: { ids: number[] }) {
  return (
    <Card
      footer={
        <>
          by <b>Ada</b>
        </>
      }
    >
      <Chart title="Sales" wide />
      {ids.map((id) => (
        <Row key={id} id={id} onClick={() => undefined} />
      ))}
      <Field name="note" />
    </Card>
  );
}
