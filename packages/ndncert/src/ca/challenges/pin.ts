import { HOUR } from "../../time.js";
import type { CaChallenge } from "../challenge.js";
import { invitationHash } from "../operator.js";
import { withDefaults } from "../limits.js";
import { GUESS_LIMITS, guessQuotas, judgeCode, makeCode, textParameter, type GuessLimits } from "./codes.js";

/**
 * The pin challenge. It takes an invitation for the name, or the six digits that `pendingPins` shows the operator.
 * Invitations cannot be guessed, and so keep working when the limits on guesses are reached.
 */
export function pinCheck(options: GuessLimits = {}): CaChallenge {
  const limits = withDefaults(options, GUESS_LIMITS, "pinCheck()");
  return {
    id: "pin",
    tries: 3,
    timeLimit: HOUR,
    async step(step) {
      if (!step.state) return { status: "need-code", state: { code: makeCode() } };
      const hash = invitationHash(textParameter(step, "code"));
      const invitation = await step.store.invitation(hash);
      const isInvited = invitation?.identity.equals(step.identity) && invitation.expires > step.now;
      if (isInvited) return { passed: true, invitation: hash };
      return judgeCode(step, guessQuotas("pin", [step.identity.wire], limits));
    },
  };
}
