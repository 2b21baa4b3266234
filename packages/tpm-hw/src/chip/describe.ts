import { escapeControls, toBinaryString } from "@x/base";
import { TPM_HANDLE } from "../tss/constants.js";
import { u32 } from "../tss/wire.js";
import { PERMANENT, PROPERTY, propertiesFrom } from "./capabilities.js";
import { Chip } from "./chip.js";
import { checkOptions, type TpmConnectionOptions } from "./options.js";

/** What a TPM says about itself. */
export interface TpmDescription {
  /** How it was reached. */
  readonly tcti: string;
  /** The vendor's code, such as `IFX`. swtpm gives `IBM`. */
  readonly manufacturer: string;
  /** The firmware's version, as `major.minor`. */
  readonly firmware: string;
  /** Whether a resource manager was noticed, by the TCTI's name or by Linux's handles. One may go unnoticed. */
  readonly hasResourceManager: boolean;
  /** Whether it refuses all passwords for now. */
  readonly inLockout: boolean;
  /** Wrong passwords that still count. */
  readonly failedTries: number;
  /** How many wrong passwords bring a lockout. */
  readonly maxTries: number;
}

/** Rejects as making a key would if the TPM cannot be used. It changes nothing. */
export async function describeTpm(options: TpmConnectionOptions = {}): Promise<TpmDescription> {
  checkOptions(options, "describeTpm()");
  const chip = new Chip(options);
  const description = chip.run(async (connection) => {
    const parent = connection.esys.tpmHandleOf(await connection.parent(TPM_HANDLE.owner));
    const isNumberedByLinux = parent >= TPM_HANDLE.firstOfLinux && parent < TPM_HANDLE.firstPersistent;
    const fixed = await propertiesFrom(connection.esys, PROPERTY.manufacturer, 8);
    const changing = await propertiesFrom(connection.esys, PROPERTY.permanent, 16);
    const value = (name: keyof typeof PROPERTY): number =>
      fixed.get(PROPERTY[name]) ?? changing.get(PROPERTY[name]) ?? 0;
    return {
      tcti: chip.tcti,
      manufacturer: escapeControls(
        toBinaryString(u32(value("manufacturer")))
          .replaceAll("\0", "")
          .trim(),
      ),
      firmware: `${value("firmware") >>> 16}.${value("firmware") & 0xffff}`,
      hasResourceManager: connection.isManaged || isNumberedByLinux,
      inLockout: (value("permanent") & PERMANENT.inLockout) !== 0,
      failedTries: value("failedTries"),
      maxTries: value("maxTries"),
    };
  });
  return description.finally(() => chip.close());
}
