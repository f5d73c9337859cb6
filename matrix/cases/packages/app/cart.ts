import type { Dispatch } from '@reduxjs/toolkit';
import { configureStore, createAsyncThunk, createSlice } from '@reduxjs/toolkit';

export const fetchPrice = async (_sku: string): Promise<number> => 1;
export const priced = createAsyncThunk('cart/priced', (sku: string) => fetchPrice(sku));

const cart = createSlice({
  name: 'cart',
  initialState: { total: 0 },
  reducers: { reduced: (state, { payload }) => ({ total: state.total - payload }) },
  extraReducers: (builder) =>
    builder.addCase(priced.fulfilled, (state, { payload }) => ({ total: state.total + payload })),
});
export const { reduced } = cart.actions;

export const redeem = (points: number) => (dispatch: Dispatch) => dispatch(reduced(points / 10));

export const makeStore = () => configureStore({ reducer: cart.reducer });
type Store = ReturnType<typeof makeStore>;

export async function checkOut({ dispatch }: Pick<Store, 'dispatch'>): Promise<void> {
  await dispatch(priced('tea'));
  dispatch(redeem(20));
}
