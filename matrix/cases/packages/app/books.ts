import axios from 'axios';

export const http = axios.create({ proxy: false });
const { delete: remove } = http;

export const titleOf = async (id: number) => (await http.get(`/books/${id}`)).data;
export const touch = async (id: number) => (await http({ url: `/books/${id}` })).data;
export const discard = (id: number) => remove(`/books/${id}`);
