import { Injectable, Module } from '@nestjs/common';

@Injectable()
export class Prices {
  of(item: string): number {
    return item.length;
  }
}

@Injectable()
export class Orders {
  constructor(private readonly prices: Prices) {}

  total(items: string[]): number {
    return items.reduce((sum, item) => sum + this.prices.of(item), Fee.Base);
  }
}

@Module({ providers: [Prices, Orders] })
export class OrdersModule {}
