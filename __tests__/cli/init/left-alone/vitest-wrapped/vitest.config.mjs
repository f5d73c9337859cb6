import { withCompany } from '@company/vitest';

export default withCompany({});
