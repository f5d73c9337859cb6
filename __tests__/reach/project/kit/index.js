// A package: the tests install it in node_modules, where it gets no seams.
const { promisify } = require('node:util');

/** What has really run. */
const log = (exports.log = []);
const note = (what) => {
  log.push(what);
  return 'real';
};

exports.ship = (parcel) => note(`ship ${parcel}`);
exports.label = (parcel) => note(`label ${parcel}`);
exports.weigh = (parcel) => note(`weigh ${parcel}`);
exports.recall = () => note('recall');
exports.shred = () => note('shred');
exports.css = () => note('css');
exports.lazily = () => note('lazily');

const stamp = (exports.stamp = () => note('stamp'));
exports.post = () => stamp();

exports.runWith = (fn, ...args) => fn(...args);
exports.traced =
  (fn) =>
  (...args) =>
    fn(...args);

exports.locate = (_town, callback) => callback(null, note('locate'), 0);
exports.locate[promisify.custom] = async () => ({ street: note('locate'), number: 0 });

exports.Courier = class Courier {
  deliver(parcel) {
    return note(`deliver ${parcel}`);
  }
};

/** Shadows a method with a read-only wrapper, as MobX does. */
exports.lockAction = (object, key) => {
  const method = object[key];
  Object.defineProperty(object, key, { value: (...args) => method.apply(object, args) });
};

/** A client that makes each method when it is read, and takes no writes while it claims to. */
exports.remote = () =>
  new Proxy(
    {},
    {
      get: (_own, key) => (key === 'purge' ? (what) => note(`purge ${what}`) : undefined),
      set: () => true,
      defineProperty: () => true,
    },
  );

/** A record that keeps whatever is written to it as data. */
exports.record = (written) =>
  new Proxy(
    { commit: () => note('commit') },
    {
      get: (own, key) => (key === 'flush' ? () => note('flush') : own[key]),
      defineProperty(_own, key, { value }) {
        written.set(key, String(value));
        return true;
      },
      deleteProperty: (_own, key) => written.delete(key) || true,
    },
  );

/** A model that makes a method at each read until that key is written, as Prisma's do. */
exports.model = () => {
  const written = new Set();
  const make = (key) => (key === 'drop' || key === 'count' ? () => note(key) : undefined);
  return new Proxy(
    {},
    {
      get: (own, key) => (written.has(key) ? own[key] : make(key)),
      defineProperty: (own, key, member) =>
        written.add(key) && Reflect.defineProperty(own, key, member),
    },
  );
};

/** Makes a creator of thunks. All of its thunks have one text. */
exports.creator = (type) => (id) => (dispatch) => dispatch({ type, id });

exports.Van = class Van {
  constructor() {
    this.drive = this.drive.bind(this);
    this.park = () => Van.prototype.park.call(this);
  }
  drive() {
    return note('drive');
  }
  park() {
    return note('park');
  }
};
