import { Inject, Injectable, Module } from '@nestjs/common';

export interface Gateway {
  charge(pence: number): Promise<string>;
}

@Injectable()
export class Rates {
  vat(): number {
    return 0.2;
  }
}

@Injectable()
export class Billing {
  constructor(
    @Inject(Rates) private readonly rates: Rates,
    @Inject('GATEWAY') private readonly gateway: Gateway,
  ) {}

  onModuleInit(): void {
    this.rates.vat();
  }

  bill(net: number): Promise<string> {
    return this.gateway.charge(net * (1 + this.rates.vat()));
  }
}

@Module({ providers: [Rates, Billing, { provide: 'GATEWAY', useValue: {} }] })
export class BillingModule {}
