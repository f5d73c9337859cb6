import type { RequestHandler } from 'express';
import express from 'express';

const needs =
  (plan: string): RequestHandler =>
  (request, response, next) => {
    if (request.get('plan') === plan) next();
    else response.sendStatus(402);
  };

export const needsGold = needs('gold');
export const needsSilver = needs('silver');

export const site = express()
  .get('/gold', needsGold, (_request, response) => response.send('gold'))
  .get('/silver', needsSilver, (_request, response) => response.send('silver'));
