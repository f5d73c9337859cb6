import { mockOf } from 'mockery';

export const makeMailer = () => mockOf<{ send(): void }>('mailer');
