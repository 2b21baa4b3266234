/** A consumer's face behind a forwarder's cache, which repeats the first packet that matches. Nothing goes stale. */
export function behindCache(face) {
  const cached = [];
  return {
    async express(interest, options) {
      const hit = cached.find((data) => interest.matches(data));
      if (hit) return hit;
      cached.push(await face.express(interest, options));
      return cached.at(-1);
    },
  };
}
